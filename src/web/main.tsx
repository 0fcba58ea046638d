// The page's entry.
import { createRoot } from 'react-dom/client';
import { rootElement } from './boot.js';
import { App } from './page/app.js';
import './page/styles/index.css';

createRoot(rootElement()).render(<App />);

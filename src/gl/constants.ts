export { GL } from './constants.generated.js';

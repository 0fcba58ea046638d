// The report's script: picks a frame, moves the slider and magnifies. Without it, the page shows every picture.

export const PAGE_SCRIPT = `
const REACH = 7;
const all = (root, selector) => [...root.querySelectorAll(selector)];
const add = (parent, tag, properties) => parent.appendChild(Object.assign(document.createElement(tag), properties));

function addLoupe(slide) {
  const loupe = add(slide, 'div', { className: 'loupe' });
  const lenses = all(slide, '.wipe img').map((image) => {
    const lens = add(loupe, 'div', { className: 'lens' });
    const canvas = add(add(lens, 'span'), 'canvas', { width: 2 * REACH + 1, height: 2 * REACH + 1 });
    const text = add(lens, 'p');
    add(text, 'b', { textContent: image.alt });
    return { image, context: canvas.getContext('2d', { willReadFrequently: true }), output: add(text, 'output') };
  });
  const place = add(loupe, 'p', { className: 'place' });
  const show = (x, y, height, note) => {
    for (const { image, context, output } of lenses) {
      context.clearRect(0, 0, 2 * REACH + 1, 2 * REACH + 1);
      context.drawImage(image, REACH - x, REACH - y);
      output.textContent = 'RGB ' + context.getImageData(REACH, REACH, 1, 1).data.slice(0, 3).join(', ');
    }
    place.textContent = 'x ' + x + ', y ' + (height - 1 - y) + ' from the bottom' + note;
  };
  for (const image of all(slide, '.stage img')) {
    image.onpointermove = ({ offsetX, offsetY }) => {
      const within = (offset, shown, size) => Math.max(0, Math.min(size - 1, Math.floor((offset * size) / shown)));
      const { clientWidth, clientHeight, naturalWidth: width, naturalHeight: height } = image;
      show(within(offsetX, clientWidth, width), within(offsetY, clientHeight, height), height, '');
    };
  }
  const { naturalWidth: width, naturalHeight: height } = lenses[0].image;
  const [x, y] = slide.dataset.worst?.split(',').map(Number) ?? [width >> 1, height >> 1];
  show(x, y, height, (slide.dataset.worst ? ': the largest difference.' : '.') + ' Point at a picture to magnify it.');
}

function addSlider(slide) {
  const wipe = slide.querySelector('.wipe');
  const slider = wipe.querySelector('input');
  slider.oninput = () => wipe.style.setProperty('--at', slider.value + '%');
  const drag = ({ buttons, clientX }) => {
    if (buttons !== 1 || !slider.offsetParent) return;
    const { left, width } = wipe.getBoundingClientRect();
    slider.value = (100 * (clientX - left)) / width;
    slider.oninput();
  };
  wipe.onpointerdown = wipe.onpointermove = drag;
  wipe.ondragstart = () => false;
}

function setUp(frames) {
  const slides = all(frames, '.slide');
  const choose = (key, value) => {
    for (const each of all(frames, '[data-' + key + ']')) each.classList.toggle('chosen', each.dataset[key] === value);
    frames.dataset[key] = value;
    slides.forEach((slide, index) => (slide.hidden = String(index) !== frames.dataset.slide));
  };
  for (const key of ['slide', 'mode']) {
    for (const each of all(frames, '[data-' + key + ']')) each.onclick = () => choose(key, each.dataset[key]);
  }
  choose('slide', '0');
  choose('mode', 'slider');
  all(frames, '.both').forEach(addSlider);
  addEventListener('load', () => slides.forEach(addLoupe));
}

document.body.className = 'live';
all(document, '.frames').forEach(setUp);
`;

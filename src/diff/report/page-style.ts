// The report's style sheet, light and dark.

export const PAGE_STYLE = `
:root {
  color-scheme: light dark;
  --page: #f4f5f7; --card: #fff; --well: #f7f8fa; --line: #dfe2e8; --text: #1b1f27; --dim: #5f6776; --link: #2457d6;
  --good: #1a7f45; --bad: #cf2e3c; --odd: #a86500; --calm: #b9dcc6; --a: #ffe0e0; --b: #d3f4dc;
  --code: ui-monospace, SFMono-Regular, Menlo, Consolas, "DejaVu Sans Mono", monospace;
}
@media (prefers-color-scheme: dark) {
  :root {
    --page: #101217; --card: #191c23; --well: #14171d; --line: #2d323d; --text: #e4e7ed; --dim: #98a1b2; --link: #86a9ff;
    --good: #56c987; --bad: #ff6b76; --odd: #f0b13f; --calm: #27503a; --a: #5a2229; --b: #1d4a2e;
  }
}
* { box-sizing: border-box; margin: 0; }
[hidden] { display: none !important; }
body { max-width: 1400px; margin: auto; padding: 28px clamp(10px, 3vw, 32px) 60px; background: var(--page);
  color: var(--text); font: 14px/1.5 system-ui, -apple-system, "Segoe UI", sans-serif; overflow-wrap: anywhere; }
a { color: var(--link); }
button { font: inherit; color: inherit; cursor: pointer; }
h1 { display: flex; flex-wrap: wrap; align-items: center; gap: 4px 12px; font-size: 24px; line-height: 1.3; }
h2 { font-size: 17px; }
h3 { display: inline; font-size: 14px; }
.command { color: var(--dim); font-family: var(--code); }
section { display: grid; grid-template-columns: minmax(0, 1fr); gap: 20px; margin-top: 20px; padding: 20px;
  background: var(--card); border: 1px solid var(--line); border-radius: 10px; }
.badge { padding: 2px 10px; border-radius: 99px; background: color-mix(in srgb, currentColor 14%, transparent);
  font-size: 12px; font-weight: 600; white-space: nowrap; vertical-align: 2px; }
.passed { color: var(--good); } .failed { color: var(--bad); } .error { color: var(--odd); }
dl { display: flex; flex-wrap: wrap; gap: 8px 40px; }
dt, .more, .legend, .place, .count, .scale { color: var(--dim); font-size: 12px; font-weight: 400; }
dd { font: 13px/1.5 var(--code); }
.cause { display: flex; flex-wrap: wrap; gap: 16px; padding: 12px 16px; border-left: 4px solid var(--bad); border-radius: 6px; background: var(--well); }
.cause > div { flex: 1 1 400px; min-width: 0; }
.cause p { font-size: 15px; }
.cause nav { display: flex; flex-wrap: wrap; gap: 8px; margin-top: 12px; }
.cause nav a { padding: 6px 12px; border: 1px solid var(--link); border-radius: 6px; font-weight: 600; text-decoration: none; }
.cause figure { width: 260px; margin: 0; }
.cause figcaption { height: auto; white-space: normal; }
.cause img { height: auto; image-rendering: pixelated; }
.warnings { padding-left: 18px; color: var(--odd); }
summary { cursor: pointer; }

.scroll { max-height: 520px; overflow: auto; }
.cause .scroll, details .scroll { margin-top: 8px; border: 1px solid var(--line); border-radius: 6px; }
table { width: 100%; border-collapse: collapse; overflow-wrap: break-word; }
th, td { padding: 5px 12px; text-align: left; vertical-align: top; }
tr + tr td { border-top: 1px solid var(--line); }
th { position: sticky; top: 0; background: var(--page); color: var(--dim); font-size: 12px; white-space: nowrap; }
.code td { max-width: 560px; background: var(--card); font: 12.5px/1.5 var(--code); }
.code td.short { white-space: nowrap; }
.suite td:first-child { width: 1%; padding-left: 0; }
mark { border-radius: 3px; color: inherit; }
mark.a { background: var(--a); } mark.b { background: var(--b); }

.frames { display: grid; grid-template-columns: minmax(0, 1fr); gap: 12px; }
.heading, .caption { display: flex; flex-wrap: wrap; align-items: center; justify-content: space-between; gap: 4px 16px; }
.legend span { margin-left: 14px; }
.legend i, .scale i { display: inline-block; width: 9px; height: 9px; margin-right: 5px; border-radius: 2px; }
.equal { --status: var(--calm); } .same-picture { --status: #e9b23c; } .changed { --status: #e5484d; }
.only-a { --status: #8e6bd8; } .only-b { --status: #3b8eea; }
.legend i, .strip i { background: var(--status); }
.strip { display: flex; gap: min(1px, 0.08vw); height: 30px; padding-bottom: 8px; }
.strip i { position: relative; flex: 1; border-radius: 2px; }
.strip [data-slide] { cursor: pointer; }
.strip [data-slide]::after { content: ""; position: absolute; left: calc(50% - 4px); top: calc(100% + 2px);
  border: 4px solid transparent; border-top: 0; border-bottom: 6px solid var(--dim); opacity: 0.45; }
.strip .chosen::after { border-bottom-color: var(--text); opacity: 1; }
.thumbnails { display: flex; gap: 8px; padding: 3px; overflow-x: auto; }
.thumbnails button { flex: 0 1 160px; min-width: 110px; padding: 0; overflow: hidden; background: var(--well);
  border: 0; border-bottom: 3px solid var(--status); border-radius: 6px; font-size: 12px; }
.thumbnails img { max-height: 112px; object-fit: contain; }
.thumbnails span { display: block; padding: 2px 6px; overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
.thumbnails .chosen { outline: 2px solid var(--link); }
img { display: block; height: auto; }

.caption { min-height: 30px; margin-bottom: 6px; }
.caption b { margin-right: 8px; }
.modes, .wipe input, body:not(.live) .thumbnails { display: none; }
.live .modes { display: inline-flex; overflow: hidden; border: 1px solid var(--line); border-radius: 6px; }
.modes button { padding: 3px 12px; border: 0; background: none; font-size: 13px; }
.modes .chosen { background: var(--text); color: var(--card); }
.stage { display: grid; grid-auto-flow: column; grid-auto-columns: minmax(0, 1fr); align-items: start; gap: 12px; }
.stage figure { max-width: 680px; }
.stage img { cursor: crosshair; }
figcaption { display: flex; justify-content: space-between; align-items: baseline; height: 24px; overflow: hidden;
  font-size: 13px; font-weight: 600; white-space: nowrap; }
.scale span { margin-left: 14px; }
.scale .ramp { width: 72px; margin: 0; }
.wipe { display: contents; }
[data-mode="slider"] .both .wipe { --at: 50%; position: relative; display: grid; user-select: none; touch-action: pan-y; }
[data-mode="slider"] .both .wipe figure { grid-area: 1 / 1; min-width: 0; }
[data-mode="slider"] .both figure.b figcaption { justify-content: end; }
[data-mode="slider"] .both figure.b img { clip-path: inset(0 0 0 var(--at)); }
[data-mode="slider"] .both .wipe img { cursor: ew-resize; }
[data-mode="slider"] .both .wipe::after { content: ""; position: absolute; top: 24px; bottom: 24px; width: 2px;
  left: calc(var(--at) - 1px); background: #fff; box-shadow: 0 0 3px #000; pointer-events: none; }
[data-mode="slider"] .both input { display: block; height: 24px; margin: 0 -8px; accent-color: var(--link); }
.loupe { display: flex; flex-wrap: wrap; align-items: center; gap: 8px 24px; margin-top: 10px; }
.lens { display: flex; align-items: center; gap: 12px; min-width: 270px; }
.lens span { position: relative; }
.lens span::after { content: ""; position: absolute; inset: 48px; border: 1px solid #fff; outline: 1px solid #000; }
.lens canvas { display: block; width: 105px; height: 105px; border-radius: 6px; image-rendering: pixelated;
  outline: 1px solid var(--line); }
.lens output { display: block; font: 12.5px/1.5 var(--code); }
@media (max-width: 760px) { .stage { grid-auto-flow: row; } section { padding: 12px; } }
`;

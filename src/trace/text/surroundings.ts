// What stands between the calls of pasted text: marks for omitted calls, logs, prompts, fences and the prose around them.
import type { TextScanner } from './scanner.js';
import { ELLIPSIS, PROMPT_ARROW } from './typography.js';

const anyPattern = (sources: readonly string[]): RegExp => new RegExp(sources.join('|'), 'y');
const LINE_BREAK = '(?:\\r\\n|\\n|\\r(?!\\n))';
const LINE_END = '[ \\t]{0,256}(?![^\\r\\n])';

/** Nearly every line starts so, and needs no other test. */
const PLAIN_CALL = /(?:\d{1,15} )?(?:@\w{1,17} )?\w{1,256}\(/y;
const CALL_LIKE = String.raw`(?:\d{1,15}[):]?[ \t]{1,64}){0,2}(?:@\w{1,17} )?(?:gl|wgl|egl|CGL)\w{1,256} ?\(`;
/** Not a sentence that starts with a call. */
const CALL_AMONG_PROSE = new RegExp(String.raw`${CALL_LIKE}(?![^\r\n"]{0,2000}\),? [a-zA-Z]{1,40} [a-zA-Z])`, 'y');

const GAP_MARK = anyPattern([String.raw`[[(<] ?${ELLIPSIS} ?[\])>]`, ELLIPSIS, String.raw`\. \. \.`]);
const GAP_WORDS = 'snip|cut|omit|skip|trunc|elid|repeat|more|many|lots|times|later|same|etc';
/** It holds no call, so all of it can go. */
const GAP_LINE = new RegExp(
  String.raw`(?![^\r\n]{0,256}\w\()(?:${[
    String.raw`[[(<]? ?${ELLIPSIS}[^\r\n]{0,200}`,
    String.raw`[-[(<*][^\r\n]{0,100}(?:\b(?:${GAP_WORDS})|8<)[^\r\n]{0,100}`,
    String.raw`--|\.{1,2}|:|snip|etc\.{0,3}`,
  ].join('|')})${LINE_END}`,
  'iy',
);

const FENCE_MARK = String.raw`\`{3,16}|~{3,16}|\{(?:code|noformat)(?::\w{1,20})?\}|\[\/?code\]|(?:<\/?(?:pre|code)>){1,2}`;
const FENCE = new RegExp(String.raw`(?:${FENCE_MARK})(?: ?[\w+#-]{1,20}(?=${LINE_END}))?`, 'y');
/** Also the tracer's own calls, and those of other APIs, which have a number or quotes. */
const ANY_CALL = String.raw`${CALL_LIKE}|(?:\d{1,15} ?)?(?:@[\da-f]{1,17} |"[^"\r\n]{0,256}" ?\(|memcpy|malloc)|\d{1,15}(?: [\w:~]{1,256} ?\(|${LINE_END})`;
const PROSE_THEN_FENCE = new RegExp(
  String.raw`(?:(?![ \t>]{0,64}(?:${ANY_CALL}))[^\r\n]{0,1000}${LINE_BREAK}){1,100}?[ \t>]{0,64}(?:${FENCE_MARK})`,
  'y',
);
/** Lines of words above a dump, such as the program's name that glretrace prints first. */
const TITLE = new RegExp(
  String.raw`(?:(?![ \t>]{0,64}(?:[\d"@]|(?:gl|wgl|egl|CGL)[A-Z]))[^(\r\n]{0,300}${LINE_BREAK}){1,20}[ \t>]{0,64}(?=\d)${CALL_LIKE}`,
  'y',
);
const INLINE_CODE = /`{1,2}/y;

const PROMPT = anyPattern([
  String.raw`(?:\([\w.-]{1,64}\) )?(?:\[[^\]\r\n]{1,200}\] ?|[A-Za-z~/][^\s()"]{0,200}(?: [~/\w][^\s()"]{0,200})? ?)?[$%](?=[ \t]|${LINE_END})`,
  String.raw`\[?[A-Za-z][\w.-]{0,64}@[^()"\r\n]{1,200}[#>](?=[ \t]|${LINE_END})`,
  String.raw`(?:PS )?[A-Za-z]:\\[^>\r\n]{0,260}>`,
  PROMPT_ARROW,
  String.raw`[\w./\\~-]{0,200}(?:q?apitrace|e?glretrace|glrewind)(?:\.exe)? [^(]`,
]);

const LOG_LINE = anyPattern([
  // glretrace, with or without the number of the call that it speaks of.
  String.raw`(?:\d{1,15}(?: @?\w{1,17})?: )?(?:warning|error|message|info|note|debug): `,
  String.raw`Rendered \d{1,15} frames in |Wrote \S{1,260}${LINE_END}`,
  String.raw`(?:\/\w|[A-Za-z]:\\)[^\r\n=]{0,260}(?<![);])${LINE_END}`,
  // The tracer, drivers and layers.
  String.raw`(?:apitrace|e?glretrace|Mesa|MESA|MESA-\w{1,20}|libE?GL|LIBGL|ATTENTION|wine)(?: [\w.-]{1,20}){0,3}: `,
  // Wine's channels, valgrind and the shell.
  String.raw`(?:[\d.]{1,16}:)?(?:[\da-f]{4}:){0,2}(?:fixme|err|warn|trace):\w{1,32}:`,
  String.raw`==\d{1,10}==|Segmentation fault|Aborted\b`,
  // qapitrace's headings, and Markdown's.
  String.raw`Frame \d{1,15}\b|<\/?(?:details|summary)>`,
]);

/** `none` is a text that has had no fence. */
export type FenceState = 'none' | 'inside' | 'outside';

export interface SurroundingsState {
  readonly fence: FenceState;
  /** Whether calls are left out before the next one. */
  readonly gap: boolean;
  readonly afterCall: boolean;
}

export class Surroundings {
  state: SurroundingsState = { fence: 'none', gap: false, afterCall: false };

  constructor(private readonly scanner: TextScanner) {}

  /** Passes all that is no call, and returns the character after it. */
  skip(): string {
    for (;;) {
      const next = this.scanner.skip();
      if (next === '' || !this.skipOne()) return next;
    }
  }

  /** Passes one mark or line, if the scanner stands at one. */
  skipOne(): boolean {
    const { scanner } = this;
    const { fence, afterCall } = this.state;
    if (fence !== 'outside' && scanner.sees(PLAIN_CALL)) return false;
    if (scanner.pass(FENCE)) {
      // Two blocks of a bug report seldom follow each other in the trace.
      this.update(fence === 'inside' ? { fence: 'outside', gap: afterCall } : { fence: 'inside' });
      return true;
    }
    if (fence === 'outside' && scanner.atLineStart) return !scanner.sees(CALL_AMONG_PROSE) && this.skipLine();
    if (scanner.pass(GAP_LINE) || scanner.pass(GAP_MARK)) {
      this.update({ gap: true });
      return true;
    }
    if (scanner.atLineStart && (scanner.sees(LOG_LINE) || scanner.sees(PROMPT))) return this.skipLine();
    if (fence === 'none' && !afterCall && scanner.sees(PROSE_THEN_FENCE)) {
      this.update({ fence: 'outside' });
      return this.skipLine();
    }
    return scanner.pass(INLINE_CODE) || (!afterCall && scanner.sees(TITLE) && this.skipLine());
  }

  /** Call it at each call. Says whether a gap was marked before it. */
  takeGap(): boolean {
    const { gap, afterCall } = this.state;
    if (gap || !afterCall) this.update({ gap: false, afterCall: true });
    return gap;
  }

  private skipLine(): true {
    this.scanner.takeLine();
    return true;
  }

  private update(changes: Partial<SurroundingsState>): void {
    this.state = { ...this.state, ...changes };
  }
}

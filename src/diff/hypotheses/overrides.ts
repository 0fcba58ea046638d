// Gives a context other values and objects for the length of one draw.
import type { AnyVariable, Context } from '../../state/index.js';
import type { NamespaceKey } from '../../state/shared.js';

/** From here on, names stand for objects that exist only during an override. No driver gives such names. */
export const SPARE_NAME = 0x7fff0000;

export class Overrides {
  private readonly undoings: (() => void)[] = [];

  private constructor(readonly gl: Context) {}

  /** Unlike a `TemporaryChange`, it copies no context and keeps no image from being written. */
  static during<T>(gl: Context, change: (overrides: Overrides) => void, work: () => T): T {
    const overrides = new Overrides(gl);
    const current = gl.current.slice();
    try {
      change(overrides);
      return work();
    } finally {
      for (const undo of overrides.undoings.reverse()) undo();
      gl.current.set(current);
    }
  }

  set(variable: AnyVariable, value: unknown, instance = 0): void {
    const { gl } = this;
    const slot = variable.slot + instance;
    const [old, writer, listWriter] = [gl.peek(variable, instance), gl.writers[slot], gl.listWriters[slot]];
    this.undoings.push(() => gl.setAs(variable, old, instance, writer, listWriter));
    gl.set(variable, value as never, instance);
  }

  /** Puts an object under a spare name, and binds that. */
  bind<T>(binding: AnyVariable, instance: number, key: NamespaceKey<T>, name: number, object: T): void {
    const { shared } = this.gl;
    this.undoings.push(() => {
      shared.objects(key).delete(name);
      shared.revision++;
    });
    shared.objects(key).store(name, object);
    shared.revision++;
    this.set(binding, name, instance);
  }
}

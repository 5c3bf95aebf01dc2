import type { z } from 'zod';
import { Problem, type ProblemCode } from '#libs/platform';
import type { Context, Plugin } from '#libs/plugin-api';
import { faultIn, type Caller } from '#libs/toolkit';
import { Breakdown, PluginFailed, Thrown } from './errors.js';
import type { Answer } from './host/messages.js';
import type { Kind } from './kinds/index.js';

export type PluginOfKind<K extends Kind> = Extract<Plugin, { kind: K }>;

type AnyFunction = (...args: never[]) => unknown;
type MethodName<P> = { [Name in keyof P]-?: NonNullable<P[Name]> extends AnyFunction ? Name : never }[keyof P] & string;
type FunctionOf<P, Name extends keyof P> = Extract<P[Name], AnyFunction>;
type InputOf<P, Name extends keyof P> = Omit<Parameters<FunctionOf<P, Name>>[0], keyof Context>;

interface CallOptions<Result> extends Caller {
  /** What a valid answer is. No compiler has checked a plugin, so give it wherever the answer is used. */
  returns?: z.ZodType<Result>;
  /** Here throwing is how a plugin says no: its message becomes a problem of this code, and is no failure. */
  refusesWith?: ProblemCode;
  /** Nobody is waiting, so it gets `plugin.job.timeout.seconds`. */
  background?: boolean;
}

/** Runs a plugin's functions, wherever they are. */
export interface Runner {
  run(method: string, input: object, options: CallOptions<unknown>): Promise<Answer>;
  failed(error: Error): Promise<void>;
}

/** A loaded plugin: its fields, and a way to call its functions. */
export class PluginHandle<P = Plugin> {
  constructor(
    readonly fields: Omit<P, MethodName<P>> & { kind: Kind; name: string; label?: string; description?: string },
    /** The source of each function, by name. */
    readonly methods: Readonly<Record<string, string>>,
    /** Null for a built-in one. */
    readonly file: string | null,
    private readonly runner: Runner,
  ) {}

  get name(): string {
    return this.fields.name;
  }

  get label(): string {
    return this.fields.label ?? this.name;
  }

  offers(method: MethodName<P>): boolean {
    return Object.hasOwn(this.methods, method);
  }

  /**
   * What the plugin changes inside the objects of `input` is in `input` afterwards. A problem that the plugin lets through
   * from the repository is thrown as it is, and any other failure as `PluginFailed`.
   */
  async call<Name extends MethodName<P>, Result = unknown>(
    method: Name,
    input: InputOf<P, Name>,
    options: CallOptions<Result>,
  ): Promise<Result> {
    try {
      const answer = await this.runner.run(method, input, options);
      Object.assign(input, answer.input);
      const parsed = options.returns?.safeParse(answer.result);
      if (parsed?.error) throw new Breakdown(`${method} gave a wrong answer: ${faultIn(parsed.error)}`);
      return (parsed ? parsed.data : answer.result) as Result;
    } catch (error) {
      if (error instanceof Problem) throw error;
      if (error instanceof Thrown && options.refusesWith) throw new Problem(options.refusesWith, error.message);
      throw await this.failure(error as Error);
    }
  }

  /** Shows the error beside the plugin, and gives the problem to throw. */
  async failure(error: Error): Promise<PluginFailed> {
    await this.runner.failed(error);
    return new PluginFailed(this.name, error);
  }
}

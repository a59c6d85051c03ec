/** How the code in `src/browser/page` waits. Each function there is sent to the page as text, so it imports only types. */
export interface Clock {
  /** Lets the page's timers run for that long. */
  pause(milliseconds?: number): Promise<void>;
  /** Waits until the condition holds, or for as long as an element may take to react. */
  waitFor(condition: () => boolean): Promise<void>;
  /** Waits until the page has been drawn. */
  frame(): Promise<void>;
  /** Keeps the page's timers running until the work is done. */
  during<Result>(work: Promise<Result>): Promise<Result>;
}

/** The page as an app has it. */
export function realClock(): Clock {
  /** Only an element that stays silent costs the wait. */
  const PATIENCE_MS = 250;
  const pause = (milliseconds = 0) => new Promise<void>((resolve) => setTimeout(resolve, milliseconds));
  return {
    pause,
    async waitFor(condition) {
      const deadline = performance.now() + PATIENCE_MS;
      while (!condition() && performance.now() < deadline) await pause(5);
    },
    frame: () => new Promise(requestAnimationFrame).then(() => pause()),
    during: (work) => work,
  };
}

export interface SimulatedTime {
  /** What `Date.now()` starts at. */
  readonly start: number;
  /** Decides the values of `Math.random()`. */
  readonly seed: number;
}

/**
 * Replaces the page's timers, date and random numbers. Time then passes only when the probe lets it, so a result doesn't
 * depend on the machine's load, and waiting costs nothing. Playwright's clock takes a round trip for every wait.
 */
export function simulatedClock({ start, seed }: SimulatedTime): Clock {
  const PATIENCE_MS = 1200;
  /** Few frames keep an endless animation cheap. */
  const FRAME_MS = 100;
  const MAX_TIMERS_IN_A_PAUSE = 300;
  const [realTimeout, realFrame, RealDate] = [setTimeout.bind(window), requestAnimationFrame.bind(window), Date];
  const timers = new Map<number, { due: number; readonly every?: number; readonly run: () => void }>();
  const roots = new Set<Document | ShadowRoot>([document]);
  let now = 0;
  let lastId = 0;

  function schedule(run: () => void, delay: unknown, repeats = false): number {
    const wait = Math.max(Number(delay) || 0, repeats ? 10 : 0);
    timers.set(++lastId, { due: now + wait, every: repeats ? wait : undefined, run });
    return lastId;
  }
  const timer =
    (repeats: boolean) =>
    (callback: unknown, delay: unknown, ...args: unknown[]) =>
      schedule(() => typeof callback === "function" && callback(...args), delay, repeats);
  const cancel = (id: number) => void timers.delete(id);
  // Each reading moves the time on, or a loop that waits for it would never end.
  const reading = () => (now += 0.01);
  const today = () => Math.floor(start + reading());
  Object.assign(window, {
    setTimeout: timer(false),
    setInterval: timer(true),
    requestAnimationFrame: (callback: FrameRequestCallback) => schedule(() => callback(now), FRAME_MS),
    requestIdleCallback: (callback: IdleRequestCallback) =>
      schedule(() => callback({ didTimeout: false, timeRemaining: () => 50 }), FRAME_MS),
    clearTimeout: cancel,
    clearInterval: cancel,
    cancelAnimationFrame: cancel,
    cancelIdleCallback: cancel,
    Date: new Proxy(RealDate, {
      construct: (target, args, subclass) => Reflect.construct(target, args.length ? args : [today()], subclass),
      apply: () => String(new RealDate(today())),
    }),
  });
  RealDate.now = today;
  performance.now = reading;
  Math.random = () => (seed = (seed * 48271) % 0x7fffffff) / 0x7fffffff;

  const { attachShadow } = Element.prototype;
  Element.prototype.attachShadow = function (options) {
    const root = attachShadow.call(this, options);
    roots.add(root);
    return root;
  };

  // A timeout of zero comes to take 4 ms, and a message takes none.
  const { port1, port2 } = new MessageChannel();
  const waiting: (() => void)[] = [];
  port1.onmessage = () => waiting.shift()?.();
  const nextTask = () => new Promise<void>((resolve) => port2.postMessage(waiting.push(resolve)));
  const drawn = () => new Promise(realFrame).then(nextTask);

  /** CSS keeps the real time, so its animations are ended instead of awaited. */
  function finishAnimations(): boolean {
    for (const root of roots) if (!root.isConnected) roots.delete(root);
    const running = [...roots]
      .flatMap((root) => root.getAnimations?.() ?? [])
      .filter(({ playState, playbackRate }) => playState === "running" && playbackRate !== 0)
      .filter(({ effect }) => effect?.getComputedTiming().endTime !== Infinity);
    for (const animation of running) animation.finish();
    return running.length > 0;
  }

  async function pause(milliseconds = 0): Promise<void> {
    const end = now + milliseconds;
    await nextTask();
    for (let count = 0; count < MAX_TIMERS_IN_A_PAUSE; count++) {
      let [firstId, first] = [0, timers.get(0)];
      for (const [id, each] of timers)
        if (each.due <= end && !(first && first.due <= each.due)) [firstId, first] = [id, each];
      if (!first) break;
      now = Math.max(now, first.due);
      if (first.every) first.due = now + first.every;
      else timers.delete(firstId);
      try {
        first.run();
      } catch (error) {
        reportError(error);
      }
      await nextTask();
    }
    now = Math.max(now, end);
  }

  async function waitFor(condition: () => boolean): Promise<void> {
    for (let round = 0; round < 3 && !condition(); round++) {
      await pause(PATIENCE_MS / 3);
      if (finishAnimations()) await drawn();
    }
  }

  return {
    pause,
    waitFor,
    async frame() {
      await pause(2 * FRAME_MS);
      await drawn();
      await waitFor(() => false);
    },
    async during(work) {
      let isDone = false;
      const done = work.catch(() => {}).then(() => (isDone = true));
      for (;;) {
        await Promise.race([done, new Promise((resolve) => realTimeout(resolve, 10))]);
        if (isDone) return work;
        await pause(10);
      }
    },
  };
}

import { createContext, type ReactNode, useState } from 'react';

type Gather = <T>(answer: Promise<T>) => Promise<T>;

function gathering(): Gather {
  let awaited = 0;
  let allIn = Promise.withResolvers<void>();
  return async (answer) => {
    const { promise } = allIn;
    awaited++;
    await Promise.allSettled([answer]);
    if (--awaited === 0) {
      allIn.resolve();
      allIn = Promise.withResolvers();
    }
    await promise;
    return answer;
  };
}

export const Gathering = createContext<Gather>((answer) => answer);

/** Within it, answers from the case worker wait for each other, so that the parts of a screen change in one painting. */
export function AnswerTogether({ children }: { children: ReactNode }): ReactNode {
  const [gather] = useState(gathering);
  return <Gathering value={gather}>{children}</Gathering>;
}

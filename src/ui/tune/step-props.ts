import type { Step } from '../../hearing/walkthrough/steps';
import type { Answer, Walkthrough } from '../../hearing/walkthrough/walkthrough';
import type { Profile } from '../../profile/profile';

export interface StepProps<Name extends Step['name'] = Step['name']> {
  step: Step & { name: Name };
  walkthrough: Walkthrough;
  /** The whole profile as it was, as the answers so far would make it, and as it is saved now. */
  profiles: Record<'before' | 'tuned' | 'saved', Profile>;
  answer(answer: Answer): void;
}

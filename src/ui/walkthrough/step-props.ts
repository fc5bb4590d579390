import type { Profile } from '../../core/profile/profile';
import type { Step } from '../../core/walkthrough/steps';
import type { Answer, Walkthrough } from '../../core/walkthrough/walkthrough';

export interface StepProps<Name extends Step['name'] = Step['name']> {
  step: Step & { name: Name };
  walkthrough: Walkthrough;
  profile: Profile;
  /** The profile as the answers so far would make it. */
  tuned: Profile;
  answer(answer: Answer): void;
}

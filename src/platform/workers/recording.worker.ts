import { sweepFinder } from '../../core/recording/hearing';
import { planTakes } from '../../core/recording/take-plan';
import { serve } from './serve';

const jobs = { hear: sweepFinder(), plan: planTakes };

export type RecordingJobs = typeof jobs;

serve(jobs);

// A frame's outline.
import type { Job } from '../../replay/timeline/job.js';
import type { Timeline } from '../../replay/timeline/timeline.js';
import { askFrame, type FrameQuestion } from '../frame-question.js';
import type { FrameOutline } from './frame-outline.js';
import { OutlineRecorder } from './recorder.js';

export const outlineQuestion: FrameQuestion<FrameOutline> = (setting) => new OutlineRecorder(setting);

/** It uses the timeline's probe, and follows its edits. */
export function frameOutline(timeline: Timeline, frame: number): Job<FrameOutline> {
  return askFrame(timeline, frame, outlineQuestion);
}

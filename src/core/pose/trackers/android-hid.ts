/**
 * Android's head tracker HID protocol. Report numbers, places and ranges vary, so they are read from the descriptor.
 * Checked against a Sony ULT WEAR's descriptor in sony-head-tracker's tests, and Chromium's hid_collection.cc.
 */

import { clamp } from '../../dsp/numbers';
import { InputError } from '../../formats/input-error';
import { message } from '../../formats/message';
import { RADIANS_PER_DEGREE, type Vector } from '../../geometry/direction';
import { type Quaternion, quaternionFromTurn } from '../pose';

export const HEAD_TRACKER_USAGE = { usagePage: 0x20, usage: 0xe1 };

const sensor = (usage: number) => HEAD_TRACKER_USAGE.usagePage * 0x1_0000 + usage;
const [ROTATION, RESET_COUNT, INTERVAL] = [0x0544, 0x0546, 0x030e].map(sensor);
const [NO_EVENTS, ALL_EVENTS, POWER_OFF, FULL_POWER, OVER_ACL] = [0x0840, 0x0841, 0x0855, 0x0851, 0xf800].map(sensor);
const INTERVAL_SECONDS = 0.02;

/** As WebHID describes a run of equal fields in a report. */
interface HidItem {
  /** Its value picks one of the usages. */
  isArray?: boolean;
  usages?: number[];
  usageMinimum?: number;
  usageMaximum?: number;
  reportSize: number;
  reportCount: number;
  logicalMinimum: number;
  logicalMaximum: number;
  physicalMinimum: number;
  physicalMaximum: number;
  unitExponent: number;
}

interface HidReport {
  reportId: number;
  items: HidItem[];
}

/** Its reports include those of the collections inside it. */
export interface HidCollection {
  usagePage: number;
  usage: number;
  inputReports: HidReport[];
  featureReports: HidReport[];
}

interface Field extends HidItem {
  report: HidReport;
  firstBit: number;
  /** Of the usage among the item's. For a choice among usages, that is the value that makes it. */
  index: number;
}

export interface HidLayout {
  rotation: Field;
  resetCount?: Field;
  featureReports: HidReport[];
}

const bitCountOf = (items: HidItem[]) => items.reduce((bits, item) => bits + item.reportSize * item.reportCount, 0);

function fieldOf(reports: HidReport[], usage: number): Field | undefined {
  for (const report of reports) {
    for (const [place, item] of report.items.entries()) {
      const { usages = [], usageMinimum = 0, usageMaximum = 0 } = item;
      const index = usage >= usageMinimum && usage <= usageMaximum ? usage - usageMinimum : usages.indexOf(usage);
      if (index >= 0) return { ...item, report, index, firstBit: bitCountOf(report.items.slice(0, place)) };
    }
  }
  return undefined;
}

export const isHeadTracker = ({ usagePage, usage }: HidCollection): boolean =>
  usagePage === HEAD_TRACKER_USAGE.usagePage && usage === HEAD_TRACKER_USAGE.usage;

const withArraysReversed = ({ reportId, items }: HidReport): HidReport => ({
  reportId,
  items: items.map((item) => (item.isArray ? { ...item, usages: item.usages?.toReversed() } : item)),
});

export function layoutOf(collections: HidCollection[], { reversesHidArrays = false } = {}): HidLayout {
  for (const { inputReports, featureReports: listed } of collections.filter(isHeadTracker)) {
    const featureReports = reversesHidArrays ? listed.map(withArraysReversed) : listed;
    const rotation = fieldOf(inputReports, ROTATION);
    if (!rotation || !fieldOf(featureReports, ALL_EVENTS)) continue;
    return { rotation, resetCount: fieldOf([rotation.report], RESET_COUNT), featureReports };
  }
  throw new InputError(
    message(
      'tracker.notAndroid',
      'These headphones do not describe a head tracker of Android’s kind. Choose another way to track.',
    ),
  );
}

/** The straight line from a field's whole numbers to what they measure. Without a physical range, they are it. */
function scaleOf({ logicalMinimum, logicalMaximum, physicalMinimum, physicalMaximum, unitExponent }: Field) {
  const unit = 10 ** (unitExponent > 7 ? unitExponent - 16 : unitExponent);
  if (physicalMinimum === physicalMaximum) return { step: unit, zero: 0 };
  const step = (unit * (physicalMaximum - physicalMinimum)) / (logicalMaximum - logicalMinimum);
  return { step, zero: unit * physicalMinimum - step * logicalMinimum };
}

/** The feature reports that start or stop the readings. */
export function switchReports({ featureReports }: HidLayout, isOn: boolean): Map<number, Uint8Array<ArrayBuffer>> {
  const reports = new Map<number, Uint8Array<ArrayBuffer>>();
  for (const usage of [isOn ? ALL_EVENTS : NO_EVENTS, isOn ? FULL_POWER : POWER_OFF, OVER_ACL, INTERVAL]) {
    const field = fieldOf(featureReports, usage);
    if (!field) continue;
    const { report, firstBit, reportSize, logicalMinimum, logicalMaximum } = field;
    const { step, zero } = scaleOf(field);
    const interval = clamp(Math.round((INTERVAL_SECONDS - zero) / step), logicalMinimum, logicalMaximum);
    const value = usage === INTERVAL ? interval : logicalMinimum + field.index;
    const bytes = reports.get(report.reportId) ?? new Uint8Array(Math.ceil(bitCountOf(report.items) / 8));
    for (let bit = 0; bit < reportSize; bit++)
      bytes[(firstBit + bit) >> 3] |= ((value >> bit) & 1) << ((firstBit + bit) & 7);
    reports.set(report.reportId, bytes);
  }
  return reports;
}

function numberAt(data: DataView, { firstBit, reportSize, logicalMinimum, index }: Field, further = 0): number {
  let value = 0;
  for (let bit = 0, at = firstBit + (index + further) * reportSize; bit < reportSize; bit++, at++) {
    value += ((data.getUint8(at >> 3) >> (at & 7)) & 1) * 2 ** bit;
  }
  return logicalMinimum < 0 && value >= 2 ** (reportSize - 1) ? value - 2 ** reportSize : value;
}

/** `resetCount` changes whenever the headphones take a new frame of reference. */
export function readHidReport(
  { rotation, resetCount }: HidLayout,
  reportId: number,
  data: DataView,
): { orientation: Quaternion; resetCount: number } | undefined {
  const bitCount = Math.max(
    bitCountOf(rotation.report.items),
    rotation.firstBit + (rotation.index + 3) * rotation.reportSize,
  );
  if (reportId !== rotation.report.reportId || 8 * data.byteLength < bitCount) return undefined;
  const { step, zero } = scaleOf(rotation);
  const turnDeg = [0, 1, 2].map((axis) => (zero + step * numberAt(data, rotation, axis)) / RADIANS_PER_DEGREE);
  return {
    orientation: quaternionFromTurn(turnDeg as Vector),
    resetCount: resetCount ? numberAt(data, resetCount) : 0,
  };
}

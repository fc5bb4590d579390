/** The descriptor in Android's head tracker protocol, as WebHID presents it. */
const item = (usages, reportSize, reportCount, logical, physical = [0, 0], unitExponent = 0) => ({
  usages: usages.map((usage) => 0x20_0000 + usage),
  isArray: usages.length > 1,
  reportSize,
  reportCount,
  logicalMinimum: logical[0],
  logicalMaximum: logical[1],
  physicalMinimum: physical[0],
  physicalMaximum: physical[1],
  unitExponent,
});

export const HID_ITEMS = {
  events: item([0x840, 0x841], 1, 1, [0, 1]),
  power: item([0x855, 0x851], 1, 1, [0, 1]),
  interval: item([0x30e], 6, 1, [0, 63], [10, 100], -3),
  transport: item([0xf801, 0xf800], 1, 1, [0, 1]),
  rotation: item([0x544], 16, 3, [-32_767, 32_767], [-314_159_264, 314_159_265], -8),
  speed: item([0x545], 16, 3, [-32_767, 32_767], [-32, 32]),
  resets: item([0x546], 8, 1, [0, -1]),
};

const { events, power, interval, rotation, speed, resets } = HID_ITEMS;

export const HID_COLLECTION = {
  usagePage: 0x20,
  usage: 0xe1,
  inputReports: [{ reportId: 1, items: [rotation, speed, resets] }],
  featureReports: [
    { reportId: 2, items: [item([0x308], 8, 23, [0, -1])] },
    { reportId: 1, items: [events, power, interval] },
  ],
};

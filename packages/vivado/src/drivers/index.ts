import { expandSpec, type PlDriver } from './pl-driver.js';
import type { PsDriver } from './ps-driver.js';
import { xadcps } from './xadcps.js';
import { xaxicdma } from './xaxicdma.js';
import { xaxidma } from './xaxidma.js';
import { xaxivdma } from './xaxivdma.js';
import { xbram } from './xbram.js';
import { xcanps } from './xcanps.js';
import { xclkwiz } from './xclkwiz.js';
import { xdevcfg } from './xdevcfg.js';
import { xdmaps } from './xdmaps.js';
import { xemacps } from './xemacps.js';
import { xgpio } from './xgpio.js';
import { xgpiops } from './xgpiops.js';
import { xiic } from './xiic.js';
import { xiicps } from './xiicps.js';
import { xintc } from './xintc.js';
import { xllfifo } from './xllfifo.js';
import { xqspips } from './xqspips.js';
import { xscutimer } from './xscutimer.js';
import { xscuwdt } from './xscuwdt.js';
import { xsdps } from './xsdps.js';
import { xspi } from './xspi.js';
import { xspips } from './xspips.js';
import { xsysmon } from './xsysmon.js';
import { xtmrctr } from './xtmrctr.js';
import { xttcps } from './xttcps.js';
import { xuartlite } from './xuartlite.js';
import { xuartns550 } from './xuartns550.js';
import { xuartps } from './xuartps.js';
import { xusbps } from './xusbps.js';
import { xvtc } from './xvtc.js';
import { xwdtps } from './xwdtps.js';
import { xwdttb } from './xwdttb.js';

/** In the order of the header's sections. */
export const PS_DRIVERS: readonly PsDriver[] = [
  xcanps,
  xdevcfg,
  xdmaps,
  xemacps,
  xgpiops,
  xiicps,
  xqspips,
  xscutimer,
  xscuwdt,
  xsdps,
  xspips,
  xttcps,
  xuartps,
  xusbps,
  xwdtps,
  xadcps,
];

/** Some are for IP that has no model. Firmware that uses it still needs the macros under the driver's names. */
const PL_DRIVERS: readonly PlDriver[] = [
  xaxicdma,
  xaxidma,
  xaxivdma,
  xbram,
  xclkwiz,
  xgpio,
  xiic,
  xintc,
  xllfifo,
  xspi,
  xsysmon,
  xtmrctr,
  xuartlite,
  xuartns550,
  xvtc,
  xwdttb,
];

export function plDriverFor(ip: string): PlDriver | undefined {
  return PL_DRIVERS.find((driver) => driver.ip === ip);
}

/** The parameters of an IP that xparameters needs, so that the importer keeps them. */
export function headerParametersOf(ip: string): string[] {
  const driver = plDriverFor(ip);
  if (!driver) return [];
  const specs = [...(driver.classic ?? []), ...(driver.sdt ?? [])];
  return [...new Set([...specs.map((spec) => expandSpec(spec)[1]), ...(driver.derivedFrom ?? [])])];
}

import { roundingCode, type Hardware, type Rounding } from "@fftsmith/core";
import {
  delayModule,
  flagDelayModule,
  frameCounterModule,
  ramDelayModule,
  ramModule,
  roundModule,
  saturateModule,
  skidBufferModule,
} from "./modules.js";

/** A shift register. Ports: `clk, ce, x, y`. */
export function delayLine(width: number, depth: number): Hardware {
  return { module: delayModule, parameters: { WIDTH: width, DEPTH: depth } };
}

/** A shift register that reset clears. Ports: `clk, rst, ce, x, y`. */
export function flagDelay(depth: number, width = 1): Hardware {
  return { module: flagDelayModule, parameters: { WIDTH: width, DEPTH: depth } };
}

/** A delay line in RAM, at least 2 deep. Ports: `clk, rst, ce, x, y`. */
export function ramDelay(width: number, depth: number): Hardware {
  return { module: ramDelayModule, parameters: { WIDTH: width, DEPTH: depth } };
}

/** Simple dual-port RAM. Ports: `clk, write, write_addr, write_data, read, read_addr, read_data`. */
export function ram(width: number, addrWidth: number, readFirst = false): Hardware {
  const parameters = { WIDTH: width, ADDR_WIDTH: addrWidth, READ_FIRST: readFirst };
  return { module: ramModule, parameters };
}

/** The hardware of `roundShift`. Ports: `x, y`. */
export function rounder(from: number, to: number, shift: number, rounding: Rounding): Hardware {
  return {
    module: roundModule,
    parameters: { IN_WIDTH: from, OUT_WIDTH: to, SHIFT: shift, ROUNDING: roundingCode(rounding) },
  };
}

/** The hardware of `saturate`. Ports: `x, y, overflow`. */
export function saturator(from: number, to: number): Hardware {
  return { module: saturateModule, parameters: { IN_WIDTH: from, OUT_WIDTH: to } };
}

/** Ports: `clk, rst, in_valid, in_ready, in_data, out_valid, out_ready, out_data`. */
export function skidBuffer(width: number): Hardware {
  return { module: skidBufferModule, parameters: { WIDTH: width } };
}

/** Counts modulo `beats` from `start`. Ports: `clk, rst, step, count, first, last`. */
export function frameCounter(beats: number, start = 0): Hardware {
  return { module: frameCounterModule, parameters: { BEATS: beats, START: start } };
}

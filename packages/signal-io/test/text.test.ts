import { range } from "@fftsmith/core";
import { expect, it } from "vitest";
import { collect, read } from "./files.js";

const plain = "re,im\n1.5,-2\n-3,4\n5,0.25\n";

it.each([
  plain,
  plain.replaceAll("\n", "\r\n"),
  plain.replaceAll("\n", "\r").trim(),
  `\ufeff${plain}`,
  Buffer.from(`\ufeff${plain}`, "utf16le"),
  Buffer.from(plain, "utf16le").swap16(),
  Buffer.from(`Messung f\xfcr 2 \xb5s\n\n${plain}`, "latin1"),
  "1.5 -2 // first\n\n# gap\n-3\t4\n  5   .25  \n",
  "sep=;\nI;Q\n1,5;\u22122\n-3;4\n;\n5;0,25;\n",
  '"re","im"\n"1,5","-2"\n"-3","4"\n"5","0,25"\n',
  "imag,real\n-2,1.5\n4,-3\n2.5e-1,+5\n",
  "#  sc real imag\n-1 1.5 -2\n0 -3 4\n1 5 0.25\n",
  "0,1.5,-2\n1,-3,4\n2,5,0.25\n",
  ",0,1\n0,1.5,-2\n1,-3,4\n2,5,0.25\n",
  "Model,X100\nInterval,1e-6\nTime (s),I (V),Q (V)\n0,1.5,-2\n1e-6,-3,4\n2e-6,5,0.25\n",
  "12:00:01,1.5,-2\n12:00:02,-3,4\n12:00:03,5,0.25\n",
  " (1.5-2j)\n (-3+4j)\n (5.0e+00+2.5e-01j)\n",
  "1.5 - 2i\n-3 + 4i\n5 + 0.25i\n",
  "(1.5,-2)\n(-3,4)\n(5,0.25)\n",
  "[[1.5, -2],\n [-3, 4],\n [5, 0.25]]\n",
])("reads pairs from %j", async (text) => {
  expect(await read("a.csv", text)).toMatchObject({
    re: [1.5, -3, 5],
    im: [-2, 4, 0.25],
    complex: true,
  });
});

it.each([
  ["1\n-2\n3\n4", {}, [1, -2, 3, 4]],
  ["1, -2, 3, 4\n", {}, [1, -2, 3, 4]],
  ["7\n", {}, [7]],
  ["ADC\n100\n200\n", {}, [100, 200]],
  ["time,volts\n0,5\n0.1,6\n", {}, [5, 6]],
  ["sample,value\n0,5\n1,6\n", {}, [5, 6]],
  ["left,right\n1,2\n3,4\n", { channel: 1 }, [2, 4]],
  ["a,b,c\n1,2,3\n4,5,6\n", { columns: ["C"] }, [3, 6]],
  ["x,1\ny,2\n", { columns: [2] }, [1, 2]],
  ["0,05\n-0,5\n", {}, [0.05, -0.5]],
  ["1,5\n2,5\n", { decimal: "," }, [1.5, 2.5]],
  ['"1,234.5"\n"2"\n', {}, [1234.5, 2]],
  ["7FFD\n8000\n0012\n1E00\n", {}, [32765, -32768, 18, 7680]],
  ["0x10\n0xff\n-0x2\n", {}, [16, -1, -2]],
  ["0010\n8000\n", { hex: true }, [16, -32768]],
  ["3ffff\n1ffff\nffffe\n", { hex: 18 }, [-1, 131071, -2]],
])("reads a real signal from %j", async (text, options, re) => {
  expect(await read("a.txt", text, options)).toMatchObject({
    re,
    length: re.length,
    complex: false,
  });
});

it("reads hexadecimal pairs", async () => {
  const signal = await read("a.txt", "7FFD  0000  //  0  1.000\r\n0C8C  FFFF  //  1 -0.098\r\n");
  expect(signal).toMatchObject({
    re: [32765, 3212],
    im: [0, -1],
    format: "text, 16-bit hexadecimal",
  });
});

it.each([
  ["re,im\n", {}, /no samples; line 1 is "re,im"/],
  ["# nothing\n\n", {}, /no samples/],
  ["1,2\n3,abc\n", {}, /line 2, column 2: "abc" is not a finite number/],
  ["1,abc\n3,4\n5,6\n", {}, /line 1, column 2: "abc"/],
  ["100\nabc\n200\n", {}, /line 2, column 1: "abc".*set hex/],
  ["1,x\n2,y\n", {}, /line 1, column 2/],
  ["value\nn/a\n1\n", {}, /line 2, column 1/],
  ["value\n(5)\n1\n", {}, /line 2, column 1/],
  ['1\n""\n2\n', {}, /line 2, column 1 is empty/],
  ["1\n#N/A\n2\n", {}, /line 2, column 1/],
  ["1\n1e999\n", {}, /line 2.*finite/],
  [",2\n3,4\n5,6\n", {}, /line 1, column 1 is empty/],
  ["t,re,im\n0,1,\n1,2,\n", {}, /line 2, column 3 is empty/],
  ["1,2\n3,4\n5", {}, /line 3, column 2 is empty/],
  ["1,2\n3,4\n5,6,7\n", {}, /line 3 has 3 fields, but line 1 has 2/],
  ["1,234;5\n2,500;6\n", {}, /"1,234" may have a decimal comma or a thousands comma/],
  ["value\n1,5\n2,25\n", {}, /"1,5" may be one number or two/],
  ["1ff\n", { hex: 8 }, /no samples/],
  ["a,b\n1,2\n", { columns: ["c"] }, /among 1 to 2, "a", "b", got "c"/],
  ["time,value\n0,\n1,\n2,\n", {}, /column 1 \("time"\) alone has numbers.*set columns to 1/],
])("refuses %j", async (text, options, cause) => {
  await expect(read("a.csv", text, options)).rejects.toThrow(cause);
});

it("keeps samples and line numbers across chunks", async () => {
  // The comment's length puts the end of the first chunk inside a CRLF, and of the second in a number.
  const rows = range(8000).map((n) => `${1_000_000 + n}`.padStart(33));
  const text = `#${" ".repeat(2 ** 18 - 2 - 35 * 100)}\r\n${rows.join("\r\n")}\r\n`;
  await expect(read("a.txt", `${text}oops`)).rejects.toThrow(/line 8002,/);
  const { re } = await collect((await read("a.txt", text)).chunks(50, 7900));
  expect(re).toEqual(range(7850).map((n) => 1_000_050 + n));
});

import { expect, test } from 'vitest';
import { decodeText } from '../../src/decode-text.ts';

const TEXT = 'Café “№ 7” 抽選 🎟\r\nsecond line\n';
const le = (text) => Buffer.from(text, 'utf16le');
const hex = (digits) => Buffer.from(digits, 'hex');

test.each([
  ['utf-8', 'without', Buffer.from(TEXT)],
  ['utf-8', 'with', Buffer.from(`\uFEFF${TEXT}`)],
  ['utf-16le', 'without', le(TEXT)],
  ['utf-16le', 'with', le(`\uFEFF${TEXT}`)],
  ['utf-16be', 'without', le(TEXT).swap16()],
  ['utf-16be', 'with', le(`\uFEFF${TEXT}`).swap16()],
])('%s %s a byte-order mark is recognised', (encoding, _, bytes) => {
  expect(decodeText(bytes)).toEqual({ text: TEXT, encoding, guessed: false });
});

test('Windows-1252 keeps its euro sign and quotes, and is reported as a guess', () => {
  expect(decodeText(hex('93436166e994208035'))).toEqual({
    text: '“Café” €5',
    encoding: 'windows-1252',
    guessed: true,
  });
});

test('another alphabet is refused until its encoding is named', () => {
  const bytes = hex('310ae1e8ebe5f2');
  expect(() => decodeText(bytes)).toThrow(/line 2 .* name its encoding/);
  expect(decodeText(bytes, 'cp1251')).toEqual({ text: '1\nбилет', encoding: 'windows-1251', guessed: false });
});

test('an empty file is empty text', () => {
  expect(decodeText(new Uint8Array()).text).toBe('');
});

test.each([
  ['an image', hex('89504e470d0a1a0a0000000d49484452'), undefined, 'NOT_TEXT'],
  ['a stray zero', Buffer.from(`${'ticket\n'.repeat(21)}\0`), undefined, 'NOT_TEXT'],
  ['UTF-32', hex('fffe000041000000'), undefined, 'BAD_ENCODING'],
  ['UTF-16 that is cut short', hex('fffe410042'), undefined, 'BAD_ENCODING'],
  ['UTF-8 mixed with Windows-1252', hex('636166c3a90a636166e90a'), undefined, 'BAD_ENCODING'],
  ['an unknown encoding', hex('41'), 'morse', 'BAD_ENCODING'],
])('%s is refused by name', (_, bytes, encoding, code) => {
  expect(() => decodeText(bytes, encoding)).toThrow(expect.objectContaining({ code }));
});

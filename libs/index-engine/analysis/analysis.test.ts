import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { wordsIn } from '../query/words.js';
import { find, indexOf, item } from '../testing/fixtures.js';

describe('a text', () => {
  it.each<[string, string[], string[]]>([
    ['Frau Müller, Hauptstraße 5', ['muller', 'MÜLLER', 'Mu\u0308ller', 'hauptstrasse', 'mül*'], ['miller']],
    ['Mu\u0308ller Muller Łódź SØREN İZMİR', ['müller', 'lodz', 'soren', 'izmir'], []],
    ['the ﬁnal ofﬂine ＡＢＣ１ cœur', ['final', 'offline', 'abc1', 'coeur'], []],
    ["C'est l’été", ["l'été", 'ete', '"c est l ete"'], []],
    ['Code 7KQP-AB9X at 10:30', ['7KQP-AB9X', 'ab9x', '10:30', 'code - 10:30'], ['30:10', 'AB9X-7KQP']],
    [
      'Paid INV-2024/0017.',
      ['INV-2024/0017', 'inv-2024', '0017', '2024/0017', 'INV-2024/00*'],
      ['INV-2024/0018', '17'],
    ],
    ['To: head.office@example.org', ['head.office@example.org', 'example.org', 'office'], ['head@example.org']],
    ['see https://example.org/a?b=1', ['https://example.org/a?b=1', 'example.org/a'], []],
    ['written in C++17 and F#', ['c++', 'C++17', 'f#', '"in c++"'], ['c', 'c#', 'f']],
    ['vitamin C, notepad++', ['c', 'notepad', 'notepad++'], ['c++']],
    ['tax_report_2024.pdf', ['report', 'tax_report', '*.pdf', 'tax*.pdf', 'tax_report_2024.pdf'], ['*.doc']],
    ['the agree-\nment ends', ['agreement', 'agreements', 'agreem*', '"the agreement ends"'], ['"agreement ment"']],
    ['a well-\r\n  known fact', ['well-known', '"a well known fact"'], []],
    ['Über\u00adweisung und Rück\u00ad\nzahlung', ['uberweisung', 'rückzahlung'], ['weisung']],
    ['Ёлка и новые договоры', ['елка', 'ДОГОВОР', 'договорами', 'нов*'], ['договорённость']],
    ['мой', ['мой'], ['"мои"']],
    ['ΟΔΟΣ Αθήνας', ['οδός', 'αθηνας'], []],
    ['الْكِتَابُ في المكتبـــة ٢٠٢٧ أحمد', ['الكتاب', 'المكتبة', '2027', 'احمد', 'مكتبة'], ['قلم']],
    ['\ufedb\ufe98\ufe8e\ufe8f', ['كتاب'], []],
    [
      '東京都の契約\n書をPDF化',
      ['東京', '京都', '契約書', '都', '化', 'をPDF', 'pdf', 'PDF化'],
      ['東都', '京東', '大'],
    ],
    ['ｶﾞｲﾄﾞ と ⽇本 𠮷野家', ['ガイド', '日本', '𠮷野', '𠮷'], ['カイト']],
    [`계약서를 ${'서울'.normalize('NFD')}`, ['계약서', '서울'], ['계서']],
    ['สัญญาเช่าบ้าน', ['เช่า', 'บ้าน'], ['รถ']],
    ['किताब', ['किताब'], ['कताब']],
    ['broken\0text \ud800 here', ['broken', '"text here"'], []],
    [`${'a'.repeat(500)} end`, ['a'.repeat(500), `"${'a'.repeat(300)} end"`], []],
    ['constructor __proto__', ['constructor', '__proto__'], ['toString']],
    ['She was connecting the cables', ['connect', 'connections', 'cable', '"connecting"'], ['"connect"', 'connectio*']],
    ['Die Verträge sind mit den Häusern verbunden', ['Vertrag', 'Haus', 'verträgen', 'hausern'], []],
    ['Nous avons signé les contrats avec elles', ['contrat', 'signer', 'signées'], []],
    ['Los contratos fueron firmados por ellos', ['contrato', 'firmar'], []],
    ['invoice', ['inv?ice', '*voice', 'i*v*e', 'invoice?', 'invocie~', 'imvoise~2'], ['in?ice', 'imvoise~1', 'voice*']],
  ])('%j', async (body, found, missed) => {
    const index = await indexOf(item('it', body));
    expect(found.filter((typed) => find(index, typed).length !== 1)).toEqual([]);
    expect(missed.filter((typed) => find(index, typed).length !== 0)).toEqual([]);
  });
});

it('stems each document in its own language', async () => {
  const index = await indexOf(item('de', 'die Kinder sind nicht hier'), item('en', 'they were kinder than the others'));
  expect(find(index, 'kind')).toEqual(['de']);
  expect(find(index, 'kinder').sort()).toEqual(['de', 'en']);
});

it('finds any text by itself as a phrase, and by each of its words', async () => {
  const index = await indexOf();
  const unit = fc.oneof(
    fc.string({ unit: 'grapheme', maxLength: 2 }),
    fc.constantFrom(...'aé東かｶﾞ\u0301\u00ad+#- \n'),
  );
  await fc.assert(
    fc.asyncProperty(fc.string({ unit, maxLength: 12 }), async (body) => {
      await index.put(item('it', body));
      const words = wordsIn(body).map(({ start, end }) => body.slice(start, end));
      for (const text of words.length > 0 ? [body, ...words] : []) {
        expect(find(index, `"${text.replaceAll('"', ' ')}"`)).toEqual(['it']);
      }
    }),
    { seed: 7, numRuns: 2000 },
  );
});

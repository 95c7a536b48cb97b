/** The most that one section of a character map may hold. */
const MAPPINGS_PER_SECTION = 100;

const hex = (value: number, bytes: number): string => value.toString(16).padStart(2 * bytes, '0');

/** What each of a font's codes, of so many bytes, is copied out as. */
export function characterMap(
  characters: readonly (readonly [code: number, codePoint: number])[],
  bytes: number,
): string {
  const mappings = characters.map(([code, codePoint]) => {
    const units = String.fromCodePoint(codePoint).split('');
    return `<${hex(code, bytes)}><${units.map((unit) => hex(unit.charCodeAt(0), 2)).join('')}>\n`;
  });
  let sections = '';
  for (let start = 0; start < mappings.length; start += MAPPINGS_PER_SECTION) {
    const section = mappings.slice(start, start + MAPPINGS_PER_SECTION);
    sections += `${section.length} beginbfchar\n${section.join('')}endbfchar\n`;
  }
  return (
    '/CIDInit/ProcSet findresource begin 12 dict begin begincmap\n' +
    '/CIDSystemInfo<</Registry(Adobe)/Ordering(UCS)/Supplement 0>>def\n' +
    '/CMapName/Adobe-Identity-UCS def/CMapType 2 def\n' +
    `1 begincodespacerange\n<${'00'.repeat(bytes)}><${'ff'.repeat(bytes)}>\nendcodespacerange\n${sections}` +
    'endcmap CMapName currentdict/CMap defineresource pop end end'
  );
}

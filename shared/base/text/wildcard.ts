/** Whether text fits a pattern in which `*` is any text and `?` any one character. */
export function wildcard(pattern: string, { matchCase = false } = {}): (text: string) => boolean {
  const fold = (text: string): string => (matchCase ? text : text.toUpperCase());
  const wanted = fold(pattern.trim());
  return (given) => {
    const text = fold(given);
    let at = 0;
    let star = -1;
    let resume = 0;
    for (let index = 0; index < text.length; ) {
      if (wanted[at] === '*') {
        star = at++;
        resume = index;
      } else if (wanted[at] === '?' || wanted[at] === text[index]) {
        at++;
        index++;
      } else if (star >= 0) {
        at = star + 1;
        index = ++resume;
      } else return false;
    }
    while (wanted[at] === '*') at++;
    return at === wanted.length;
  };
}

export const MAX_XML_DEPTH = 100;
/** One document, or any one piece outside the documents, as it stands in the file. */
export const MAX_DOCUMENT_CHARACTERS = 16_000_000;
export const MAX_DOCUMENT_ELEMENTS = 250_000;
/** What an ancestor shares is stored again with each document under it. */
export const MAX_SHARED_CHARACTERS = 32_000;
/** Text is decoded up to a blank, a digit or markup, so that no character is cut in two. */
export const MAX_UNBROKEN_BYTES = 2 ** 20;

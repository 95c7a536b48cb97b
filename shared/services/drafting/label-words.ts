/** What labels say about their values, in English, German, French, Spanish, Italian and Dutch. */
const words = (list: string): RegExp => new RegExp(`(?:^| )(?:${list.trim().split(/\s+/).join('|')})(?: |$)`);

/** Names one document. */
export const DOCUMENT_WORDS =
  words(`invoice inv order po statement policy claim contract receipt voucher ticket
  shipment delivery note pick cheque check ref reference case rechnung\\w* auftrag\\w* beleg\\w* lieferschein\\w*
  facture commande factura pedido fattura factuur\\w*`);

/** Names whom documents are for. */
const PARTY_WORDS = words(`account acct acc customer cust client employee emp vendor supplier member patient
  student tenant agent dealer rep salesman meter loan card branch store region dept department centre center
  kunde\\w* konto\\w* personal\\w* lieferant\\w* filiale compte agence matricule cuenta cliente tarjeta conto klant\\w*`);

export const NUMBER_WORDS = words('no nr num number nbr id n numero \\w*nummer code');
export const PAGE_WORDS = words('page pg sheet seite blatt folio feuillet pagina hoja seq sequence');
export const DATE_WORDS = words('date dated due time period week \\w*datum fecha data created printed');
export const QUANTITY_WORDS =
  words(`total amount balance qty quantity weight units cents price gross net vat tax
  count size forward \\w*betrag summe solde saldo importe`);
export const CONTACT_WORDS = words('phone tel fax mobile zip postcode');

export const TITLE_WORDS =
  words(`statement invoice report list listing advice order notice summary schedule analysis
  bill label register journal ledger log payslip note display rechnung lieferschein releve facture factura extracto`);
export const COMPANY_WORDS = words('ltd inc llc plc corp co gmbh ag sa bv ab');

/** Lower case words without accents or marks: `Kunden-Nr.` and `customerNo` are two words each. */
export function wordsOf(label: string): string {
  return label
    .replace(/\b(?:\p{L} ){2,}\p{L}\b/gu, (spaced) => spaced.replaceAll(' ', ''))
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .replaceAll('#', ' no ')
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, ' ')
    .trim();
}

export const namesAKey = (label: string): boolean =>
  [DOCUMENT_WORDS, PARTY_WORDS].some((list) => list.test(wordsOf(label)));

# yaml-language-server: $schema=../../schema/fanfold.schema.json
version: 1
sender: Acme Billing <billing@acme.example>

tables:
  customers: { file: customers.csv, key: account }

reports:
  - name: statements
    match: { file: "STMT*", text: STATEMENT OF ACCOUNT }
    fields:
      account: { line: 3, column: 11, length: 6 }
      total: { after: "TOTAL DUE:" }
    split: { by: account }
    lookup:
      customer: { table: customers, key: account }
    paper: { greenBar: true }
    deliver:
      - email:
          to: "{{ customer.email }}"
          subject: "Statement {{ account }}"
          body: |
            Dear {{ customer.name }},

            Your statement is attached. The total due is {{ total }}.
          attachment: "{{ account }}.pdf"
      - file: { path: "statements/{{ account }}.pdf", exists: unique }

format: 3
assignments:
  - title: Designing DFAs
    problems:
      - title: An odd number of 1s
        statement: >
          Give a DFA for the words over $\{0, 1\}$ that hold an odd number of 1s. The 0s do not matter.
        kind: dfa
        complete: true
        alphabet: [0, 1]
        rename_symbols: true
        reference: {language: count(1) % 2 == 1}
        must_accept: [1, 01011]
        must_reject: [ε, 101]

      - title: A start and an end that may overlap
        statement: >
          Give a DFA for the words over $\{a, b\}$ that start with `[[u]]` and end with `[[v]]`. The two may
          overlap, so `[[both]]` is in the language.
        kind: dfa
        alphabet: [a, b]
        reference: {language: 'starts_with([[u]]) and ends_with([[v]])'}
        must_accept: ['[[both]]', '[[u]][[v]]']
        must_reject: ['[[u]]', '[[v]]']
        variants:
          u, v, both: [[ab, ba, aba], [ba, ab, bab], [aa, ab, aab], [bb, ba, bba], [ab, bb, abb], [ba, aa, baa]]

      - title: Contains a pattern of four symbols
        statement: >
          Give a DFA for the words over $\{0, 1\}$ that contain `[[w]]`. When a match breaks off, part of it
          may still be of use.
        kind: dfa
        alphabet: [0, 1]
        reference: {language: 'contains([[w]])'}
        must_accept: ['1[[w]]', '0[[w]]0']
        must_reject: [ε, 110]
        variants:
          w: [1101, 1011, 0010, 0100, 1001, 0110, 1010, 0101]

      - title: At least two a and at most one b
        statement: >
          Give a complete DFA for the words over $\{a, b\}$ that hold at least two `a` and at most one `b`,
          in any order.
        kind: dfa
        complete: true
        alphabet: [a, b]
        rename_symbols: true
        reference: {language: count(a) >= 2 and count(b) <= 1}
        must_accept: [aa, aba]
        must_reject: [ab, abab]

      - title: Two remainders at once
        statement: >
          Give a DFA for the words over $\{0, 1\}$ in which the number of 0s is [[parity]], and the number of 1s
          leaves the remainder [[s]] when divided by 3. Think of two small machines that run side by side.
        kind: dfa
        alphabet: [0, 1]
        reference: {language: 'count(0) % 2 == [[r]] and count(1) % 3 == [[s]]'}
        variants:
          parity, r: [[even, 0], [odd, 1]]
          s: [0, 1, 2]

      - title: Binary numbers divided by 5
        statement: >
          Read a word over $\{0, 1\}$ as a binary number, most significant digit first. Give a DFA that accepts
          the numbers that leave the remainder [[r]] when divided by 5. Leading zeros are allowed, and the empty
          word counts as 0.
        kind: dfa
        alphabet: [0, 1]
        reference: {language: 'value(2) % 5 == [[r]]'}
        variants:
          r: [0, 1, 2, 3, 4]

      - title: Brackets at most three deep
        statement: >
          Let `a` open a bracket and `b` close one. Give a DFA for the words in which the brackets balance
          and no more than three are ever open at once. So `aababb` and the empty word are in the language,
          while `ba` and `aaaabbbb` are not.
        kind: dfa
        alphabet: [a, b]
        rename_symbols: true
        reference: {language: 'regex("(a(a(ab)*b)*b)*")'}
        must_accept: [ε, aababb, aaabbb]
        must_reject: [ba, aab, aaaabbbb]

      - title: Using a file safely
        statement: >
          A program may `open`, `read` and `close` one file, which starts closed. It may open the file only
          while it is closed, and read or close it only while it is open. Give a complete DFA for the
          sequences that keep these rules and leave the file closed, such as `open read read close` and the
          empty sequence.
        kind: dfa
        complete: true
        alphabet: [open, read, close]
        reference:
          states: [shut, ready, error]
          start: shut
          accepting: [shut]
          transitions:
            - [shut, open, ready]
            - [shut, read, error]
            - [shut, close, error]
            - [ready, open, error]
            - [ready, read, ready]
            - [ready, close, shut]
            - [error, open, error]
            - [error, read, error]
            - [error, close, error]
        must_accept: [ε, open read read close]
        must_reject: [open read, open open close]

# Sample data: the demo's whole homework.
format: 3
assignments:
  - title: A whole homework
    description: Problems in parts, choices, a justification and a proof.
    published: true
    problems:
      - title: "1"
        statement: Let $L$ be the language of this NFA.
        alphabet: [a, b]
        given:
          states: [p, q, r]
          start: p
          accepting: [r]
          transitions: [[p, a, p], [p, b, p], [p, a, q], [q, b, r], [r, a, r], [r, b, r]]
        parts:
          - statement: Give a regular expression for the complement of $L$.
            kind: regex
            points: 6
            reference: {language: not contains(ab)}
            justification:
              prompt: Say why a word is outside $L$ exactly when your expression matches it.
              rubric:
                - {points: 2, text: Every word that it matches is outside L.}
                - {points: 2, text: It matches every word outside L.}
          - statement: Which of these are true?
            kind: choice
            points: 3
            settings:
              options: [$L$ is infinite, The complement of $L$ is finite, $LL \subseteq L$, $L^* = L$]
              answer: [$L$ is infinite, $LL \subseteq L$]
              instant: true
          - statement: The reverse of every word of $L$ is in $L$. If that is false, give a word of $L$ that shows it.
            kind: choice
            points: 3
            reference: {regex: aa*bb*}
            settings: {options: ["True", "False"], answer: ["False"], witness_for: ["False"]}
      - title: "2"
        statement: Show that the context-free languages are not closed under complement.
        kind: written
        points: 10
        rubric:
          - {points: 4, text: Two context-free languages whose intersection is not context-free.}
          - {points: 6, text: "De Morgan's law, with closure under union."}

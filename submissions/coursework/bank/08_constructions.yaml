format: 3
assignments:
  - title: Closure constructions
    problems:
      - title: Constructing the complement
        statement: >
          You are given a DFA $M$ for a language $L$. Build a DFA for the complement of $L$: the words over
          $\Sigma$ that are not in $L$. Your construction must work for every $M$.
        kind: construction
        settings: {builds: dfa}
        reference: |
          given DFA M = (Q, Σ, δ, s, A)
          Σ = {0, 1}
          L' = Σ* − L
          // M ends in exactly one state on each word, so it is enough to swap accepting and rejecting states.
          Q' = Q
          s' = s
          A' = Q − A
          δ'(q, a) = δ(q, a)

      - title: The product construction
        statement: >
          You are given DFAs $M_1$ and $M_2$ for the languages $L_1$ and $L_2$. Build a DFA for $L_1 \cap L_2$.
          Your construction must work for every such pair.
        kind: construction
        settings: {builds: dfa}
        reference: |
          given DFA M1 = (Q1, Σ, δ1, s1, A1)
          given DFA M2 = (Q2, Σ, δ2, s2, A2)
          Σ = {0, 1}
          L' = L1 ∩ L2
          // M' runs both machines side by side, and remembers the state of each. It accepts when both do.
          Q' = Q1 × Q2
          s' = (s1, s2)
          A' = {(p, q) | p ∈ A1 and q ∈ A2}
          δ'((p, q), a) = (δ1(p, a), δ2(q, a))

      - title: Constructing the prefixes
        statement: >
          You are given a DFA $M$ for a language $L$. Build an NFA for the prefixes of its words,
          $\{x \mid xy \in L \text{ for some word } y\}$. Your construction must work for every $M$.
        kind: construction
        reference: |
          given DFA M = (Q, Σ, δ, s, A)
          Σ = {0, 1}
          L' = {x | x y ∈ L for some y ∈ Σ*}
          // A word is a prefix exactly when it leads M to a state from which M can still accept.
          Q' = Q
          s' = s
          A' = {q ∈ Q | δ*(q, y) ∈ A for some y ∈ Σ*}
          δ'(q, a) = δ(q, a)

      - title: Constructing the suffixes
        statement: >
          You are given a DFA $M$ for a language $L$. Build an NFA for the suffixes of its words,
          $\{y \mid xy \in L \text{ for some word } x\}$. Your construction must work for every $M$, even one
          with states that no word leads to.
        kind: construction
        reference: |
          given DFA M = (Q, Σ, δ, s, A)
          Σ = {0, 1}
          L' = {y | x y ∈ L for some x ∈ Σ*}
          // M' guesses the state to which the missing prefix x leads M, and then runs M from there.
          // It may guess only states that some word does lead to.
          Q' = Q ∪ {new}
          s' = new
          A' = A
          δ'(new, ε) = {δ*(s, x) | x ∈ Σ*}
          δ'(q, a) = {δ(q, a)}

      - title: Constructing the reversal
        statement: >
          You are given a DFA $M$ for a language $L$. Build an NFA for $L^R$, the words of $L$ written
          backwards. Your construction must work for every $M$.
        kind: construction
        reference: |
          given DFA M = (Q, Σ, δ, s, A)
          Σ = {0, 1}
          L' = {w^R | w ∈ L}
          // M' runs M backwards. It guesses the accepting state in which M ends, follows the edges against
          // their direction, and accepts if it arrives at the start state of M.
          Q' = Q ∪ {new}
          s' = new
          A' = {s}
          δ'(new, ε) = A
          δ'(q, a) = {p ∈ Q | δ(p, a) = q}

      - title: Constructing the star
        statement: >
          You are given a DFA $M$ for a language $L$. Build an NFA for $L^*$. Your construction must work for
          every $M$, even one with edges that lead back to its start state.
        kind: construction
        reference: |
          given DFA M = (Q, Σ, δ, s, A)
          Σ = {0, 1}
          L' = L*
          // M' is in a new state between the words of L, and accepts there. The start state of M would not
          // do for that, because M may come back to it in the middle of a word.
          Q' = Q ∪ {new}
          s' = new
          A' = {new}
          δ'(new, ε) = {s}
          δ'(q, ε) = {new} if q ∈ A
          δ'(q, a) = {δ(q, a)}

      - title: The subset construction in general
        statement: >
          You are given an NFA $N$ without empty moves, for a language $L$. Build a DFA for $L$. Your
          construction must work for every $N$. Write the set of all subsets of $Q$ as `P(Q)`.
        kind: construction
        settings: {builds: dfa}
        reference: |
          given NFA N = (Q, Σ, δ, s, A)
          Σ = {0, 1}
          L' = L
          // M' remembers the set of all the states in which N could be. It accepts if one of them accepts.
          Q' = P(Q)
          s' = {s}
          A' = {R ⊆ Q | R ∩ A ≠ ∅}
          δ'(R, a) = {p | q ∈ R, p ∈ δ(q, a)}

      - title: Deleting a 0
        statement: >
          You are given a DFA $M$ for a language $L$. Build an NFA for $\{xy \mid x0y \in L\}$, the words that
          are left when one 0 is deleted from a word of $L$. Your construction must work for every $M$.
        kind: construction
        reference: |
          given DFA M = (Q, Σ, δ, s, A)
          Σ = {0, 1}
          L' = {x y | x 0 y ∈ L}
          // M' runs M, and guesses where the 0 was deleted. There it lets M read a 0 without reading anything
          // itself. It remembers whether it is before or after that place, so that this happens exactly once.
          Q' = Q × {before, after}
          s' = (s, before)
          A' = A × {after}
          δ'((q, before), ε) = {(δ(q, 0), after)}
          δ'((q, side), a) = {(δ(q, a), side)}

      - title: Constructing the first halves
        statement: >
          You are given a DFA $M$ for a language $L$. Build an NFA for the first halves of its words,
          $\{x \mid xy \in L \text{ for some } y \text{ with } |y| = |x|\}$. Your construction must work for
          every $M$.
        kind: construction
        reference: |
          given DFA M = (Q, Σ, δ, s, A)
          Σ = {0, 1}
          L' = {x | x y ∈ L and |y| = |x| for some y ∈ Σ*}
          // M' runs M forwards on x, and at the same pace backwards from an accepting state on a guessed y.
          // It accepts when the two runs meet.
          Q' = (Q × Q) ∪ {new}
          s' = new
          A' = {(q, q) | q ∈ Q}
          δ'(new, ε) = {s} × A
          δ'((p, q), a) = {(δ(p, a), r) | r ∈ Q, b ∈ Σ, δ(r, b) = q}

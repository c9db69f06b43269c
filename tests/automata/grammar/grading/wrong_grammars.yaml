# Wrong grammars of the sorts that students write, each with a mark out of 7. Both are model-written.
# A semicolon separates a grammar's lines.
- reference: S -> aSbS | bSaS | cS | ε
  answers:
    - [6, "S -> aSbS | bSaS | cS | c | ab | ba"]
    - [6, "S -> aSb | bSa | SS | cSc | ε"]
    - [5, "S -> aSb | bSa | abS | baS | Sab | Sba | cS | Sc | ε"]
    - [5, "S -> CaSbC | CbSaC | CaCbS | CbCaS | C; C -> cC | ε"]
    - [4, "S -> aSb | bSa | abS | baS | cS | ε"]
    - [3, "S -> CaSbC | CbSaC | C; C -> cC | ε"]
    - [3, "S -> CaCbS | CbCaS | C; C -> cC | ε"]
    - [2, "S -> abS | baS | cS | ε"]
    - [2, "S -> abcS | acbS | bacS | bcaS | cabS | cbaS | ε"]
    - [1, "S -> TC; T -> aTb | ε; C -> cC | ε"]
    - [0, "S -> AB | c; A -> aA | a; B -> bB | b"]
- reference: S -> AT | UC; A -> aA | ε; T -> bTc | ε; U -> aUb | ε; C -> cC | ε
  answers:
    - [6, "S -> AT | UC; A -> aA | ε; T -> bTc | ε; U -> aUb | ε; C -> cC | c | cS"]
    - [5, "S -> AT | UC; A -> aA | a; T -> bTc | bc; U -> aUb | ab; C -> cC | c"]
    - [3, "S -> UC; U -> aUb | ε; C -> cC | ε"]
    - [2, "S -> UT; U -> aUb | ε; T -> bTc | ε"]
    - [1, "S -> ABC; A -> aA | ε; B -> bB | ε; C -> cC | ε"]
    - [0, "S -> abcS | abc"]
- reference: E -> E+T | E-T | T; T -> T*F | F; F -> (E) | x | y
  answers:
    - [6, "E -> E+E | E*E | (E) | x | y"]
    - [4, "E -> F+E | F-E | F*E | F; F -> x | y | (V+V) | (V-V) | (V*V) | (V); V -> x | y"]
    - [3, "E -> (E+E) | (E-E) | (E*E) | x | y"]
    - [2, "E -> VOV | (E) | V; V -> x | y; O -> + | - | *"]
    - [1, "E -> xE | yE | +E | -E | *E | (E) | x | y"]
    - [0, "E -> x+y | x-y | x*y | (x)"]
- reference: S -> aSa | bSb | aTb | bTa; T -> aT | bT | ε
  answers:
    - [6, "S -> aSa | bSb | aTb | bTa; T -> aT | bT | a | b"]
    - [4, "S -> aTb | bTa | aaTba | abTaa | baTbb | bbTab; T -> aT | bT | ε"]
    - [2, "S -> aSa | bSb | ab | ba"]
    - [1, "S -> aSb | bSa | ab | ba"]
    - [0, "S -> aSa | bSb | a | b | ε"]

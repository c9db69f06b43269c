# Model-written solutions to textbook problems. A move is: source, reads, writes, directions, target; _ is the blank,
# and each of reads, writes and directions has one character a tape. The first state is the start, and yes accepts.
0^n 1^n:
  alphabet: "01"
  language: "{0^n 1^n | n >= 0}"
  moves: |
    a 0 X R b; a Y Y R d; a _ _ R yes
    b 0 0 R b; b Y Y R b; b 1 Y L c
    c 0 0 L c; c Y Y L c; c X X R a
    d Y Y R d; d _ _ R yes
palindromes:
  alphabet: ab
  language: "{w | w == reverse(w)}"
  moves: |
    s a _ R ra; s b _ R rb; s _ _ R yes
    ra a a R ra; ra b b R ra; ra _ _ L ca
    rb a a R rb; rb b b R rb; rb _ _ L cb
    ca a _ L back; ca _ _ R yes; cb b _ L back; cb _ _ R yes
    back a a L back; back b b L back; back _ _ R s
a^n b^n c^n:
  alphabet: abc
  language: "{a^n b^n c^n | n >= 1}"
  moves: |
    s a X R p; s Y Y R t
    p a a R p; p Y Y R p; p b Y R q
    q b b R q; q Z Z R q; q c Z L r
    r a a L r; r b b L r; r Y Y L r; r Z Z L r; r X X R s
    t Y Y R t; t Z Z R t; t _ _ R yes
equal counts:
  alphabet: ab
  language: "{w | count(a, w) == count(b, w)}"
  moves: |
    s X X R s; s a X R fb; s b X R fa; s _ _ R yes
    fb a a R fb; fb X X R fb; fb b X L back
    fa b b R fa; fa X X R fa; fa a X L back
    back a a L back; back b b L back; back X X L back; back _ _ R s
w#w:
  alphabet: "01#"
  language: "{w # w | w ∈ {0,1}*}"
  moves: |
    q1 0 x R q2; q1 1 x R q3; q1 # # R q8
    q2 0 0 R q2; q2 1 1 R q2; q2 # # R q4
    q3 0 0 R q3; q3 1 1 R q3; q3 # # R q5
    q4 x x R q4; q4 0 x L q6; q5 x x R q5; q5 1 x L q6
    q6 x x L q6; q6 # # L q7
    q7 0 0 L q7; q7 1 1 L q7; q7 x x R q1
    q8 x x R q8; q8 _ _ R yes
powers of two:
  alphabet: "0"
  language: "{0^(2^n) | n >= 0}"
  moves: |
    q1 0 _ R q2
    q2 x x R q2; q2 _ _ R yes; q2 0 x R q3
    q3 x x R q3; q3 0 0 R q4; q3 _ _ L q5
    q4 x x R q4; q4 0 x R q3
    q5 0 0 L q5; q5 x x L q5; q5 _ _ R q2
ww:
  alphabet: ab
  language: "{w w | w ∈ {a,b}*}"
  moves: |
    s a A R r; s b B R r; s C C L home; s D D L home; s _ _ R yes
    r a a R r; r b b R r; r _ _ L m; r C C L m; r D D L m
    m a C L l; m b D L l
    l a a L l; l b b L l; l A A R s; l B B R s
    home A A L home; home B B L home; home X X L home; home Y Y L home; home _ _ R c
    c X X R c; c A X R fa; c B X R fb; c Y Y R yes
    fa A A R fa; fa B B R fa; fa Y Y R fa; fa C Y L home
    fb A A R fb; fb B B R fb; fb Y Y R fb; fb D Y L home
palindromes on two tapes:
  alphabet: ab
  language: "{w | w == reverse(w)}"
  moves: |
    copy a_ aa RR copy; copy b_ bb RR copy; copy __ __ LS back
    back a_ a_ LS back; back b_ b_ LS back; back __ __ RL match
    match aa aa RL match; match bb bb RL match; match __ __ SS yes
ends as it starts:
  alphabet: ab
  language: "a + b + a(a+b)*a + b(a+b)*b"
  moves: |
    s a a S ga; s b b S gb
    ga a a R ga; ga b b R ga; ga a a R end
    gb a a R gb; gb b b R gb; gb b b R end
    end _ _ S yes
add one:
  alphabet: "01"
  output: whole
  moves: |
    right 0 0 R right; right 1 1 R right; right _ _ L carry
    carry 1 0 L carry; carry 0 1 L left; carry _ 1 L left
    left 0 0 L left; left 1 1 L left; left _ _ R yes

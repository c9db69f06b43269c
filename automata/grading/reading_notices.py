"""The notices that say how an answer was read, or what can be seen in it without a reference.

Only these are shown while a result is held. A new code stays hidden until it is listed here, so list it only
if it comes, in the same words, whether the answer is right or wrong.
"""

_OF_ANY_FILE = "encoding ignored more"
_OF_MACHINES = """
    accepting_by_style blank_cells blank_label heading_reading isolated label_reading late_shape letter_case
    mark_reading no_accepting no_accepting_state no_row role_by_remark rows_as_states same_name
    several_starts transposed unlisted_state unreachable_state unused_symbols
"""
_OF_EXPRESSIONS = """
    anchor count_or_set empty_choice escaped_operator full_stop language_of letter_as_union negation
    number_as_symbol open_alphabet operator_is_symbol plus_after_class plus_is_repeat plus_is_union
    range_in_alphabet square_brackets stand_in word_as_sign
"""
_OF_GRAMMARS = "empty_rule named_terminals no_rules rule_reading start_variable"
_OF_STACKS = "acceptance accepting_state initial_stack never_pushed stack_order start_state"
_OF_ARGUMENTS = "index pumping_length sentences_skipped"

READING_NOTICES = frozenset(
    code
    for codes in (
        _OF_ANY_FILE,
        _OF_MACHINES,
        _OF_EXPRESSIONS,
        _OF_GRAMMARS,
        _OF_STACKS,
        _OF_ARGUMENTS,
    )
    for code in codes.split()
)

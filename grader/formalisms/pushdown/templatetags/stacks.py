"""`{% load stacks %}`: the filter `spell` writes out a stack."""

from django import template

from automata.pushdown.formalism import spell

register = template.Library()
register.filter(spell)

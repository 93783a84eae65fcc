#!/usr/bin/env python3
"""A compiler from a typed lambda calculus with newtypes to fclint's JSON.

    (newtype Age Int)
    (define birthday (-> Age Age) (lambda a Age (wrap Age (+ (unwrap Age a) 1))))

A newtype becomes FC's own, and `wrap` and `unwrap` become casts by its axiom. The compiler checks no types: fclint does,
and its errors point into the source file.
"""
import json
import re
import sys


def read(text):
    """S-expressions, each as (a word or a list, its position)."""
    stack = [[]]
    for number, line in enumerate(text.splitlines(), 1):
        for token in re.finditer(r"[()]|[^\s()]+", line.split(";")[0]):
            pos = {"line": number, "column": token.start() + 1}
            if token[0] == ")":
                stack.pop()
            elif token[0] == "(":
                stack[-1].append(([], pos))
                stack.append(stack[-1][-1][0])
            else:
                stack[-1].append((token[0], pos))
    return stack[0]


def node(tag, **fields):
    return {"tag": tag, **fields}


def axiom_of(newtype):
    return node("Var", name=f"ax{newtype[0]}")


def compile_type(form):
    value, pos = form
    if isinstance(value, str):
        return node("Con", name=value, pos=pos)
    _arrow, parameter, result = value
    return {"tag": "Fun", "from": compile_type(parameter), "to": compile_type(result), "pos": pos}


def compile_term(form):
    value, pos = form
    if isinstance(value, str):
        return node("Literal", sort="int", value=value, pos=pos) if value.isdigit() else node("Var", name=value, pos=pos)
    head, *rest = value
    if head[0] == "lambda":
        binder = node("TermBinder", name=rest[0][0], type=compile_type(rest[1]))
        return node("Lambda", binders=[binder], body=compile_term(rest[2]), pos=pos)
    if head[0] in ("wrap", "unwrap"):
        coercion = axiom_of(rest[0]) if head[0] == "unwrap" else node("Sym", coercion=axiom_of(rest[0]))
        return node("Cast", expr=compile_term(rest[1]), coercion=coercion, pos=pos)
    return node("App", head=compile_term(head), args=[compile_term(argument) for argument in rest], pos=pos)


def compile_declaration(form):
    (keyword, name, type_, *body), pos = form
    if keyword[0] == "newtype":
        constructor = node("Fields", name=name[0], fields=[compile_type(type_)], pos=pos)
        return [node("Newtype", name=name[0], constructors=[constructor], pos=pos)]
    signature = node("Signature", name=name[0], type=compile_type(type_), pos=pos)
    return [signature, node("Binding", name=name[0], value=compile_term(body[0]), pos=pos)]


if __name__ == "__main__":
    with open(sys.argv[1], encoding="utf-8") as source:
        declarations = [each for form in read(source.read()) for each in compile_declaration(form)]
    json.dump({"version": 2, "source": sys.argv[1], "declarations": declarations}, sys.stdout)

#!/usr/bin/env python3
"""Each header compiles alone, and all of them in two translation units of one program, under g++ and clang.

Where B includes A, directly or not, a file that includes A and then B tests both alone: A comes first, and it brings
nothing that B would not have brought. So the headers are covered by the fewest such chains, at one compile a chain.
"""

import re
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from pathlib import Path

INCLUDE: Path = Path(__file__).resolve().parent.parent / "include"
HEADERS: list[str] = sorted(str(path.relative_to(INCLUDE)) for path in INCLUDE.rglob("*.hpp"))
COMPILERS: list[str] = ["g++", "clang++-19"]
FLAGS: list[str] = [
    *"-std=c++20 -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Werror -isystem /usr/include/eigen3".split(),
    f"-I{INCLUDE}",
]


@cache
def included_by(header: str) -> frozenset[str]:
    """Only includes above the header's first namespace count, since its code may use no others."""
    top = (INCLUDE / header).read_text(encoding="utf-8").split("\nnamespace ")[0]
    direct = re.findall(r"^#include <(calor/.*)>", top, re.MULTILINE)
    return frozenset(direct).union(*map(included_by, direct))


def chains() -> list[list[str]]:
    """Gives as many headers as possible a successor of their own, by augmenting paths."""
    successor: dict[str, str] = {}

    def place(header: str, seen: set[str]) -> bool:
        for inner in sorted(included_by(header), key=lambda name: (-len(included_by(name)), name)):
            if inner not in seen:
                seen.add(inner)
                if inner not in successor or place(successor[inner], seen):
                    successor[inner] = header
                    return True
        return False

    found = [[header] for header in HEADERS if not place(header, set())]
    for chain in found:
        while chain[-1] in successor:
            chain.append(successor[chain[-1]])
    assert sorted(header for chain in found for header in chain) == HEADERS
    return found


def compile_headers(compiler: str, headers: list[str], *options: str) -> bool:
    source = "".join(f"#include <{header}>\n" for header in headers)
    return subprocess.run([compiler, *FLAGS, *options, "-x", "c++", "-"], input=source, text=True, check=False).returncode == 0


def links_twice(compiler: str) -> bool:
    """A definition that is not inline would stand twice. The two compilers take the headers in opposite orders."""
    with tempfile.TemporaryDirectory() as folder:
        unit = f"{folder}/all.o"
        link = [compiler, unit, unit, "-x", "c++", "-", "-lyaml-cpp", "-o", f"{folder}/twice"]
        return (
            compile_headers(compiler, HEADERS if compiler == "g++" else HEADERS[::-1], "-c", "-o", unit)
            and subprocess.run(link, input="int main() {}", text=True, check=False).returncode == 0
        )


def main(jobs: int) -> int:
    cover = chains()
    with ThreadPoolExecutor(jobs) as pool:
        runs = [pool.submit(links_twice, compiler) for compiler in COMPILERS]
        runs += [pool.submit(compile_headers, compiler, chain, "-fsyntax-only") for chain in cover for compiler in COMPILERS]
    print(f"{len(HEADERS)} headers in {len(cover)} chains")
    return 0 if all(run.result() for run in runs) else 1


if __name__ == "__main__":
    sys.exit(main(int(sys.argv[1]) if len(sys.argv) > 1 else 1))

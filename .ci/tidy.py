#!/usr/bin/env python3
"""Runs clang-tidy, with clang's warnings as errors, on all code. What `./run test` does not build gets g++'s warnings too.

Nearly all of a run's time goes on the headers, which are the same for every file. So the files are checked together, in
two translation units: first all of their headers, then each program in a namespace of its own.
"""

import re
import subprocess
import sys
from pathlib import Path

ROOT: Path = Path(__file__).resolve().parent.parent
FLAGS: list[str] = [
    *"-std=c++20 -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Werror -fopenmp -isystem /usr/include/eigen3".split(),
    *(f"-I{ROOT / 'include'}", f"-I{ROOT / 'tests'}", '-DCALOR_SOURCE_DIR="."', '-DCALOR_COMMAND="calor"'),
]
# A file that adds to a named namespace, or replaces a global function, has to stay in the global one.
GLOBAL: re.Pattern[str] = re.compile(r"^namespace [\w:]+ \{$|operator new", re.MULTILINE)


def sources(*folders: str) -> list[Path]:
    return sorted(path for folder in folders for path in (ROOT / folder).rglob("*.cpp"))


def includes_of(source: Path) -> list[str]:
    """What the file includes outside any #if. Source files are left in their place."""
    text = re.sub(r"^#if.*?^#endif", "", source.read_text(encoding="utf-8"), flags=re.MULTILINE | re.DOTALL)
    found = re.findall(r'^#include (<.*>|".*(?<!\.cpp)")', text, re.MULTILINE)
    return [f'"{beside.resolve()}"' if (beside := source.parent / name.strip('"')).is_file() else name for name in found]


def unit(name: str, files: list[Path], *headers: str) -> str:
    includes = [*headers, *(header for source in files for header in includes_of(source))]
    lines = [f"#include {header}" for header in dict.fromkeys(includes)]
    for number, source in enumerate(files):
        text = source.read_text(encoding="utf-8")
        lines += [f"#define main main_{number}"]
        if GLOBAL.search(text) or '.cpp"' in text:
            lines += [f'#include "{source}"']
        else:
            lines += [f"namespace program_{number} {{", f'#include "{source}"', "}"]
        lines += ["#undef main"]
    path = ROOT / "build" / "tidy" / f"{name}.cpp"
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text("\n".join(lines) + "\n", encoding="utf-8")
    return str(path)


def main() -> int:
    runner = ROOT / "tests" / "support" / "main.cpp"  # it configures Catch2, so it comes alone
    extras = sources("benchmarks", "fuzz", "tools")
    conditional = ("<malloc.h>", "<omp.h>")
    tidy = ["clang-tidy-19", "--quiet", f"--config-file={ROOT / '.clang-tidy'}"]
    # A `main` under another name still ends without a return statement.
    flags = [*FLAGS, "-Wno-return-type"]
    tests = [path for path in sources("tests") if path != runner]
    commands = [
        [*tidy, unit("tests", tests + sources("tools")), "--", *flags],
        [*tidy, unit("programs", sources("examples", "benchmarks", "fuzz"), *conditional), "--", *flags],
        [*tidy, str(runner), "--", *FLAGS],
        ["g++", *flags, "-fsyntax-only", unit("extras", extras, *conditional)],
    ]
    runs = [subprocess.Popen(command) for command in commands]
    return max([run.wait() != 0 for run in runs])


if __name__ == "__main__":
    sys.exit(main())

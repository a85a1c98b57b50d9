#!/usr/bin/env python3
"""Checks the manual: runs its code and its commands, follows its links, and looks for every public name in the reference.

A `cpp` block is a whole program. A page's `sh` blocks run in order, and then its programs, in a scratch folder that holds
`run`, `examples/` and `data/`. `./run test` and `./run bench` are left out, since CI has a stage for the one and no use
for the other. Blocks of any other kind are not run.
"""

import re
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT: Path = Path(__file__).resolve().parent.parent
BLOCK: re.Pattern[str] = re.compile(r"^```(\w*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)
DECLARATION: re.Pattern[str] = re.compile(
    r"^(?:class|struct|concept|using|enum class) (\w+)|^inline constexpr [^=({]*?(\w+) ?[={]|^(?![ /#}]|template|namespace)[^=(]*?(\w+)\("
)


def failure_of(command: str, folder: Path) -> list[str]:
    done = subprocess.run(["bash", "-euo", "pipefail", "-c", command], cwd=folder, capture_output=True, text=True, check=False)
    return [f"{command}\n{done.stderr}"] if done.returncode != 0 else []


def run_blocks(page: Path) -> list[str]:
    blocks = BLOCK.findall(page.read_text(encoding="utf-8"))
    failures: list[str] = []
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for entry in ("run", "examples", "data", "include"):
            (folder / entry).symlink_to(ROOT / entry)
        for code in (code for kind, code in blocks if kind == "sh"):
            failures += failure_of(re.sub(r"^\./run (test|bench)\b.*$", "", code, flags=re.MULTILINE), folder)
        for number, code in enumerate((code for kind, code in blocks if kind == "cpp"), 1):
            (folder / f"block_{number}.cpp").write_text(code, encoding="utf-8")
            yaml = "-lyaml-cpp" if re.search(r"calor/io/(cantera|source|formats|repair)", code) else ""
            build = f"g++ -std=c++20 -Wall -Wextra -Werror -Iinclude -isystem /usr/include/eigen3 block_{number}.cpp {yaml}"
            failures += failure_of(f"{build} -o block && ./block", folder)
    return [f"{page.relative_to(ROOT)}: {failure}" for failure in failures]


def broken_links(page: Path) -> list[str]:
    prose = re.sub(r"`[^`\n]*`", "", BLOCK.sub("", page.read_text(encoding="utf-8")))
    targets = re.findall(r"\]\((?!https?:)([^)#]+)[^)]*\)", prose)
    return [f"{page.relative_to(ROOT)}: {target} does not exist" for target in targets if not (page.parent / target).exists()]


def public_names(header: Path) -> set[str]:
    """What a header declares directly in namespace calor. clang-format starts those lines in the first column."""
    names: set[str] = set()
    namespaces: list[str] = []
    for line in header.read_text(encoding="utf-8").splitlines():
        if opened := re.match(r"(?:inline )?namespace ?(\S*) \{$", line):
            namespaces.append(opened[1])
        elif line.startswith("}  // namespace"):
            namespaces.pop()
        elif namespaces == ["calor"] and (declared := DECLARATION.match(line)):
            names.add(next(group for group in declared.groups() if group))
    return names - {"static_assert", "requires"}


def undocumented_names() -> list[str]:
    reference = "".join(page.read_text(encoding="utf-8") for page in (ROOT / "docs" / "reference").glob("*.md"))
    documented = set(re.findall(r"\w+", " ".join(re.findall(r"`([^`\n]*)`", reference))))
    return [
        f"{header.relative_to(ROOT)}: {name} is not in docs/reference/"
        for header in sorted((ROOT / "include").rglob("*.hpp"))
        for name in sorted(public_names(header) - documented)
    ]


def main(jobs: int) -> int:
    pages = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
    failures = undocumented_names() + [link for page in pages for link in broken_links(page)]
    with ThreadPoolExecutor(jobs) as pool:
        failures += [failure for found in pool.map(run_blocks, pages) for failure in found]
    print("\n".join([*failures, f"{len(pages)} pages, {len(failures)} faults"]))
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main(int(sys.argv[1]) if len(sys.argv) > 1 else 1))

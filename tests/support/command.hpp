#pragma once

#include "support/files.hpp"

#include <sys/wait.h>

#include <cstdlib>
#include <string>
#include <vector>

namespace test {

struct Run {
    int status;
    std::string out;
    std::string err;

    /// Standard output as CSV, the header first.
    [[nodiscard]] std::vector<std::vector<std::string>> csv() const {
        std::vector<std::vector<std::string>> rows{{""}};
        bool quoted = false;
        for (const char c : out) {
            if (c == '"') {
                quoted = !quoted;
            } else if (c == '\n') {
                rows.push_back({""});
            } else if (c == ',' && !quoted) {
                rows.back().emplace_back();
            } else {
                rows.back().back() += c;
            }
        }
        rows.pop_back();
        return rows;
    }
};

/// Runs the `calor` command with these arguments.
inline Run calor_command(const std::vector<std::string>& arguments) {
    const auto quoted = [](const std::string& word) {
        std::string text = " '";
        for (const char c : word) {
            text += c == '\'' ? std::string("'\\''") : std::string(1, c);
        }
        return text + '\'';
    };
    const Scratch scratch;
    std::string line = quoted(CALOR_COMMAND);
    for (const std::string& argument : arguments) {
        line += quoted(argument);
    }
    line += " >" + quoted(scratch.path("out")) + " 2>" + quoted(scratch.path("err"));
    const int status = std::system(line.c_str());  // NOLINT(cert-env33-c,concurrency-mt-unsafe)
    return {WIFEXITED(status) ? WEXITSTATUS(status) : -1, contents(scratch.path("out")), contents(scratch.path("err"))};
}

}  // namespace test

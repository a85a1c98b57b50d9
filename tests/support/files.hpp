#pragma once

#include "support/catch.hpp"

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <iterator>
#include <stdexcept>
#include <string>
#include <string_view>

namespace test {

/// The folder of public data, or an empty path. A test that needs it is tagged "[reference]" and starts with
/// NEEDS_REFERENCE_DATA().
inline std::filesystem::path reference_dir() {
    const char* folder = std::getenv("CALOR_REFERENCE_DIR");  // NOLINT(concurrency-mt-unsafe)
    return folder != nullptr ? folder : "";
}

#define NEEDS_REFERENCE_DATA()                           \
    if (test::reference_dir().empty()) {                 \
        WARN("skipped: CALOR_REFERENCE_DIR is not set"); \
        return;                                          \
    }

inline std::string contents(const std::filesystem::path& path) {
    std::ifstream file(path, std::ios::binary);
    return {std::istreambuf_iterator<char>(file), {}};
}

/// A new folder, removed at the end of the test.
class Scratch {
public:
    Scratch() {
        std::string pattern = (std::filesystem::temp_directory_path() / "calor-test-XXXXXX").string();
        if (mkdtemp(pattern.data()) == nullptr) {
            throw std::runtime_error("cannot make " + pattern);
        }
        folder_ = pattern;
    }
    Scratch(const Scratch&) = delete;
    Scratch& operator=(const Scratch&) = delete;
    ~Scratch() {
        std::error_code ignored;
        std::filesystem::remove_all(folder_, ignored);
    }

    [[nodiscard]] std::string path(std::string_view name) const { return (folder_ / name).string(); }

    /// Gives the file's path.
    [[nodiscard]] std::string write(std::string_view name, std::string_view bytes) const {
        std::ofstream(path(name), std::ios::binary) << bytes;
        return path(name);
    }

private:
    std::filesystem::path folder_;
};

}  // namespace test

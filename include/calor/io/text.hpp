#pragma once

#include <calor/core/error.hpp>
#include <calor/core/message.hpp>

#include <algorithm>
#include <array>
#include <cerrno>
#include <charconv>
#include <cmath>
#include <cstddef>
#include <cstdio>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <system_error>
#include <vector>

// What every reader and writer shares: files, lines and numbers.
namespace calor {

/// The largest file that is read, in bytes.
inline constexpr std::size_t max_file_bytes = std::size_t{64} << 20U;

namespace detail {

struct CloseFile {
    void operator()(std::FILE* file) const { static_cast<void>(std::fclose(file)); }
};
using File = std::unique_ptr<std::FILE, CloseFile>;

[[nodiscard]] inline std::string_view trim(std::string_view text) {
    text.remove_prefix(std::min(text.find_first_not_of(" \t\r\n"), text.size()));
    return text.substr(0, text.find_last_not_of(" \t\r\n") + 1);
}

/// The lines of a text, whichever way they end. Line n is at index n − 1.
[[nodiscard]] inline std::vector<std::string_view> split_lines(std::string_view text) {
    std::vector<std::string_view> lines;
    while (!text.empty()) {
        const std::size_t end = std::min(text.find_first_of("\r\n"), text.size());
        lines.push_back(text.substr(0, end));
        text.remove_prefix(std::min(text.size(), end + (text.substr(end, 2) == "\r\n" ? 2 : 1)));
    }
    return lines;
}

/// A finite number with a decimal point, Fortran's 1.0D+03 and 1.0E 03 too; or nothing. No locale is consulted.
[[nodiscard]] inline std::optional<double> parse_number(std::string_view text) {
    std::string plain(trim(text));
    if (plain.starts_with('+') && !plain.starts_with("+-")) {
        plain.erase(0, 1);
    }
    if (const std::size_t exponent = plain.find_first_of("DdEe"); exponent != std::string::npos) {
        plain[exponent] = 'e';
        if (plain.compare(exponent, 2, "e ") == 0) {
            plain[exponent + 1] = '+';
        }
    }
    double value = 0;
    const auto [end, error] = std::from_chars(plain.data(), plain.data() + plain.size(), value);
    if (error != std::errc{} || end != plain.data() + plain.size() || !std::isfinite(value)) {
        return std::nullopt;
    }
    return value;
}

}  // namespace detail

/// A text file's content as UTF-8. Throws FileError where it cannot be read or is over `max_file_bytes`.
[[nodiscard]] inline std::string read_text_file(const std::filesystem::path& path) {
    const detail::File file(std::fopen(path.string().c_str(), "rb"));
    std::string bytes;
    std::array<char, 1U << 16U> buffer{};
    while (file && bytes.size() <= max_file_bytes) {
        const std::size_t count = std::fread(buffer.data(), 1, buffer.size(), file.get());
        if (count == 0) {
            break;
        }
        bytes.append(buffer.data(), count);
    }
    if (!file || std::ferror(file.get()) != 0) {
        throw FileError(path.string() + ": cannot read it: " + std::generic_category().message(errno));
    }
    if (bytes.size() > max_file_bytes) {
        throw FileError(path.string() + ": it is larger than the limit of 64 MiB");
    }
    return bytes.starts_with("\xEF\xBB\xBF") ? bytes.substr(3) : bytes;
}

/// Writes a file whole or not at all: an existing one is replaced only once the new text is complete. Throws FileError.
inline void write_text_file(const std::filesystem::path& path, std::string_view text) {
    const std::filesystem::path draft = path.string() + ".part";
    detail::File file(std::fopen(draft.string().c_str(), "wbx"));
    if (!file) {
        throw FileError(path.string() + ": cannot write it: " + std::generic_category().message(errno));
    }
    std::error_code error;
    if (std::fwrite(text.data(), 1, text.size(), file.get()) != text.size() || std::fclose(file.release()) != 0) {
        error.assign(errno, std::generic_category());
    } else {
        std::filesystem::rename(draft, path, error);
    }
    if (error) {
        std::error_code ignored;
        std::filesystem::remove(draft, ignored);
        throw FileError(path.string() + ": cannot write it: " + error.message());
    }
}

}  // namespace calor

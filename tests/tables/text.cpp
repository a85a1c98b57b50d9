#include "support/catch.hpp"
#include "support/files.hpp"

#include <calor/io/text.hpp>
#include <calor/io/units.hpp>

#include <fcntl.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <filesystem>
#include <initializer_list>
#include <iterator>
#include <string>
#include <string_view>
#include <thread>
#include <utility>

namespace {

namespace fs = std::filesystem;

std::string utf16_bytes(std::u16string_view text, bool big_endian) {
    std::string bytes;
    for (const char16_t unit : text) {
        bytes += static_cast<char>(big_endian ? unit >> 8U : unit & 0xFFU);
        bytes += static_cast<char>(big_endian ? unit & 0xFFU : unit >> 8U);
    }
    return bytes;
}

std::string read_bytes_as_text(std::string_view bytes) {
    const test::Scratch scratch;
    return calor::read_text_file(scratch.write("a.txt", bytes));
}

}  // namespace

TEST_CASE("Text reads alike in UTF-8, UTF-16 and Windows-1252") {
    const std::string text = "T (°C) – “µ” 25\n";
    CHECK(read_bytes_as_text(text) == text);
    CHECK(read_bytes_as_text("\xEF\xBB\xBF" + text + "\x1A") == text);
    CHECK(read_bytes_as_text("T (\xB0"
                             "C) \x96 \x93\xB5\x94 25\n") == text);
    CHECK(read_bytes_as_text("T (\xB0"
                             "C) – “µ” 25\n") == text);
    for (const bool big_endian : {false, true}) {
        CHECK(read_bytes_as_text(utf16_bytes(u"T (°C) – “µ” 25\n", big_endian)) == text);
        CHECK(read_bytes_as_text(utf16_bytes(u"\uFEFF温 \U0001F525", big_endian)) == "温 \U0001F525");
    }
    CHECK(read_bytes_as_text(std::string_view("\xFF\xFE\0\0\xB0\0\0\0", 8)) == "°");
    CHECK(read_bytes_as_text(utf16_bytes(u"\uFEFF\xD800-", false)) == "\uFFFD-");
}

TEST_CASE("What is not text, or cannot be read, is refused with the cause") {
    CHECK_THROWS_WITH(read_bytes_as_text("PK\x03\x04..."), Says("a.txt") && Says("save the sheet as CSV"));
    CHECK_THROWS_WITH(read_bytes_as_text(std::string(100, '\x02')), Says("not text"));
    CHECK_THROWS_WITH(read_bytes_as_text("\xFF\xFET"), Says("in the middle of a character"));
    const test::Scratch scratch;
    CHECK_THROWS_WITH(calor::read_text_file(scratch.path("absent")), Says("absent: cannot read it: No such file"));
    CHECK_THROWS_WITH(calor::read_text_file(scratch.path("")), Says("Is a directory"));
    fs::resize_file(scratch.write("large", ""), calor::max_file_bytes + 1);
    CHECK_THROWS_WITH(calor::read_text_file(scratch.path("large")), Says("limit of 64 MiB"));
    CHECK_THROWS_WITH(calor::detail::split_lines(std::string(calor::max_file_lines + 1, '\n'), "a"),
                      Says("a:2000001: the file has more lines"));
}

TEST_CASE("Writing keeps a file's permissions and follows its links") {
    const test::Scratch scratch;
    const std::string path = scratch.write("model.json", "old");
    const auto private_file = fs::perms::owner_read | fs::perms::owner_write;
    fs::permissions(path, private_file);
    fs::create_symlink("model.json", scratch.path("link"));
    calor::write_text_file(scratch.path("link"), "new");
    CHECK(test::contents(path) == "new");
    CHECK(fs::is_symlink(scratch.path("link")));
    CHECK(fs::status(path).permissions() == private_file);

    fs::create_symlink("later.json", scratch.path("dangling"));
    calor::write_text_file(scratch.path("dangling"), "");
    CHECK(fs::is_regular_file(scratch.path("later.json")));
    fs::create_symlink("loop", scratch.path("loop"));
    CHECK_THROWS_AS(calor::write_text_file(scratch.path("loop"), "x"), calor::FileError);
    CHECK_THROWS_WITH(calor::write_text_file(scratch.path(""), "x"), Says("Is a directory"));
    CHECK_THROWS_WITH(calor::write_text_file(scratch.path("no/such"), "x"),
                      Says("no/such: cannot write it: there is no folder"));
}

TEST_CASE("Writers of one file at one time each leave it whole, and no draft behind") {
    const test::Scratch scratch;
    const auto write = [&](char filling) {
        for (int i = 0; i < 20; ++i) {
            calor::write_text_file(scratch.path("out"), std::string(100'000, filling));
        }
    };
    std::thread other(write, 'a');
    write('b');
    other.join();
    const std::string text = test::contents(scratch.path("out"));
    CHECK(text == std::string(100'000, text.front()));
    CHECK(std::distance(fs::directory_iterator(scratch.path("")), fs::directory_iterator()) == 1);
}

TEST_CASE("A pipe is written in place") {
    const test::Scratch scratch;
    const std::string path = scratch.path("pipe");
    REQUIRE(mkfifo(path.c_str(), S_IRUSR | S_IWUSR) == 0);
    const int reader = open(path.c_str(), O_RDONLY | O_NONBLOCK);
    calor::write_text_file(path, "text");
    std::array<char, 8> received{};
    CHECK(read(reader, received.data(), received.size()) == 4);
    close(reader);
    CHECK(fs::is_fifo(path));
}

TEST_CASE("A file that is open as /dev/fd/N is added to, not replaced") {
    const test::Scratch scratch;
    const std::string path = scratch.write("log", "before ");
    const int descriptor = open(path.c_str(), O_WRONLY | O_APPEND);
    calor::write_text_file("/dev/fd/" + std::to_string(descriptor), "text");
    CHECK(write(descriptor, " after", 6) == 6);
    close(descriptor);
    CHECK(test::contents(path) == "before text after");
}

TEST_CASE("A write that fails halfway leaves the old file, and no draft") {
    const test::Scratch scratch;
    const std::string path = scratch.write("model.json", "old");
    rlimit before{};
    REQUIRE(getrlimit(RLIMIT_FSIZE, &before) == 0);
    const rlimit full_disk{1000, before.rlim_max};
    const auto handler = std::signal(SIGXFSZ, SIG_IGN);
    std::string message;
    setrlimit(RLIMIT_FSIZE, &full_disk);
    try {
        calor::write_text_file(path, std::string(100'000, 'x'));
    } catch (const calor::FileError& error) {
        message = error.what();
    }
    setrlimit(RLIMIT_FSIZE, &before);
    static_cast<void>(std::signal(SIGXFSZ, handler));
    CHECK_THAT(message, Says("model.json: cannot write it: File too large"));
    CHECK(test::contents(path) == "old");
    CHECK(std::distance(fs::directory_iterator(scratch.path("")), fs::directory_iterator()) == 1);
}

TEST_CASE("Units have their defined sizes") {
    constexpr double molar_mass = 0.05;
    for (const auto& [text, si] :
         std::initializer_list<std::pair<const char*, double>>{{"K", 2},
                                                               {"°C", 275.15},
                                                               {"deg F", (2 + 459.67) / 1.8},
                                                               {"℃", 275.15},
                                                               {"kJ/mol", 2000},
                                                               {"kcal mol⁻¹", 8368},
                                                               {"mJ/(mol K)", 0.002},
                                                               {"MJ/kmol", 2000},
                                                               {"J/g", 100},
                                                               {"kJ/(kg·K)", 100},
                                                               {"cal/(mol deg)", 8.368},
                                                               {"Btu/(lb °F)", 2 * 4186.8 * molar_mass},
                                                               {"µJ/(mg K)", 0.1},
                                                               {"mol %", 0.02}}) {
        CAPTURE(text);
        CHECK_THAT(calor::parse_unit(text).to_si(2, molar_mass), WithinRel(si, 1e-11));
    }
    CHECK(calor::parse_unit("J/mol·K").dimension == calor::Dimension::heat_capacity);
    CHECK(calor::parse_unit("J/mol").dimension == calor::Dimension::energy);
    for (const char* text :
         {"", "J", "J/K", "J/mol/K2", "J/mol/K/K", "J/mol K^-2", "W/(m K)", "1/K", "wt%", "J/cm3/K"}) {
        CAPTURE(text);
        CHECK_THROWS_AS(calor::parse_unit(text), calor::ParseError);
    }
    CHECK_THROWS_AS(calor::parse_unit("J/g").to_si(1), calor::MissingData);
}

TEST_CASE("A temperature may carry a unit") {
    for (const char* text : {"298.15", "298.15 K", "25C", "25 °C", "25degC", "77F"}) {
        CHECK(calor::parse_temperature(text) == 298.15);
    }
    CHECK(calor::parse_temperature("−40 ℉") == 233.15);
    CHECK_THAT(calor::parse_temperature_difference("18F"), WithinRel(10.0, 1e-15));
    CHECK_THROWS_WITH(calor::parse_temperature("25 J/mol"), Says("is not a temperature"));
}

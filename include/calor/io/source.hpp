#pragma once

#include <calor/io/database.hpp>
#include <calor/io/json.hpp>
#include <calor/papers/catalogue.hpp>
#include <calor/substance/substance.hpp>

#include <string_view>

namespace calor {

/// The substance that a SOURCE of the command names: `paper:W`, or whatever `database` knows by this text.
[[nodiscard]] inline Substance load_source(std::string_view source, const Database& database) {
    if (source.starts_with("paper:")) {
        return paper_substance(source.substr(6));
    }
    if (source.ends_with(".json")) {
        return load_json(source);
    }
    return database.substance(source);
}

}  // namespace calor

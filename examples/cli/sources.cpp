#include "sources.hpp"

#include <calor/database.hpp>
#include <calor/io/json.hpp>
#include <calor/io/source.hpp>
#include <calor/io/thermo_inp.hpp>

namespace cli {

calor::Database database_of(const Arguments& arguments) {
    const std::optional<std::string> file = arguments.text("--db");
    return file ? calor::read_thermo_inp(*file) : calor::builtin_database();
}

calor::Substance substance_of(const std::string& source, const calor::Database& database) {
    return calor::load_source(source, database);
}

void save_substance(const std::string& path, const calor::Substance& substance, const std::string& report) {
    calor::save_json(path, substance, report);
}

void add_notes(const calor::Substance& substance, std::vector<std::string>& notes) {
    if (substance.description().estimated) {
        notes.push_back(substance.name() + ": these values are an estimate, not measurements");
    }
    for (const std::string& note : substance.description().notes) {
        notes.push_back(substance.name() + ": " + note);
    }
}

}  // namespace cli

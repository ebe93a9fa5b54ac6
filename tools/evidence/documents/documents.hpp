// The evidence for each kind of reader. Equal evidence gives equal bytes, and users' text stays text.
#pragma once

#include "gridproof/evidence/evidence.hpp"

namespace gridproof::evidence {

inline constexpr std::string_view kRecordFormat = "gridproof-evidence/1";

/// evidence.json.
Json record_of(const Evidence& evidence);
/// What an edition's templates are filled from: the record, and the same facts as a page needs them.
Json view_of(const Evidence& evidence);

/// An in-toto Statement about the inputs. It names each other file of `folder` too, so one signature covers
/// all.
std::string to_statement(const Evidence& evidence, const Folder& folder);

/// Its first case is the conclusion, so a CI server shows green only if that is Passed.
std::string to_junit(const Evidence& evidence, std::string details);

std::string traceability_csv(const Evidence& evidence);
/// Each load with its ranks, from 1, and its cell, in order of departure. The loads of a truck share a rank.
std::string loads_csv(const Instance& problem);

/// A few lines for a terminal, with no line feed at the end.
std::string to_summary(const Evidence& evidence);

/// The conclusion, as a sentence that can stand alone.
std::string headline(const Evidence& evidence);
/// The checks of gridproof that failed, and the required ones with no answer: their ids, and what they found.
std::vector<std::pair<std::string, std::string>> shortfalls(const Evidence& evidence);
/// Such as "12 passed, 2 not applicable".
std::string tally(const std::vector<Check>& checks);
/// As `name_of`, with spaces for hyphens.
std::string in_words(Grade grade);

}  // namespace gridproof::evidence

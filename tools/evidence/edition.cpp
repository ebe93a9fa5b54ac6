#include "gridproof/evidence/edition.hpp"

#include <fmt/core.h>
#include <kainjow/mustache.hpp>
#include <regex.h>

#include <sstream>
#include <stdexcept>

#include "gridproof/traces/report/markup.hpp"
#include "gridproof/traces/text/words.hpp"

namespace gridproof::evidence {
namespace {

namespace mustache = kainjow::mustache;

constexpr std::size_t kLongestSaying = 4'000;

std::vector<std::string> lines_in(const std::string& text) {
  std::vector<std::string> lines;
  std::istringstream stream(text);
  for (std::string line; std::getline(stream, line);) lines.push_back(line);
  return lines;
}

/// A part's lines are for its author. In HTML a break counts only between words, and each block ends a line,
/// so that two reports can be compared with diff.
std::string flowed(const std::string& html) {
  std::string text;
  for (const std::string& line : lines_in(html)) {
    const std::string_view words = trimmed(line);
    const bool by_tag =
        text.empty() || text.ends_with('>') || text.ends_with('}') || words.find_first_of("<{") == 0;
    text.append(by_tag ? "" : " ").append(words);
  }
  for (const std::string_view end : {"</tr>", "</p>", "</li>", "</h1>", "</h2>", "</h3>"}) {
    for (std::size_t at = 0; (at = text.find(end, at)) != std::string::npos;)
      text.insert(at += end.size(), "\n");
  }
  return text;
}

mustache::data data_of(const Json& json) {
  if (json.is_object()) {
    mustache::data object;
    for (const auto& [key, value] : json.items()) {
      object.set(key, data_of(value));
      if (value.is_structured()) object.set(key + '?', !value.empty());
    }
    return object;
  }
  if (json.is_array()) {
    mustache::data list(mustache::data::type::list);
    for (const Json& value : json) {
      mustache::data item = value.is_object() ? data_of(value) : mustache::data("text", data_of(value));
      item.set("first", &value == &json.front());
      item.set("last", &value == &json.back());
      list.push_back(item);
    }
    return list;
  }
  if (json.is_number()) return json.dump();
  if (json.is_string() && json != "") return json.get<std::string>();
  return json == true;
}

/// A saying is plain text, but for `<term>`, `{one|other}` and `*` after either.
std::string expression_of(std::string_view saying, const std::map<std::string, std::string>& terms) {
  std::string expression;
  while (!saying.empty()) {
    const auto term = terms.find(std::string(saying.substr(0, saying.find('>') + 1)));
    const char c = saying.front();
    if (term != terms.end()) {
      expression += '(' + term->second + ')';
    } else if (c == '{' || c == '}') {
      expression += c == '{' ? '(' : ')';
    } else {
      expression.append(std::string_view(".[()+?^$\\").find(c) != std::string_view::npos, '\\') += c;
    }
    saying.remove_prefix(term != terms.end() ? term->first.size() : 1);
  }
  return expression;
}

}  // namespace

const Edition& Edition::numbered(int number) {
  static const std::vector<Edition> editions = [] {
    std::vector<Edition> all;
    Edition next;
    next.terms_ = {{"<n>", "-?[0-9]+"}, {"<quoted>", "\".*\""}, {"<name>", ".+"}, {"<lf>", "\n"}};
    for (int n = 1; n <= kLatestEdition; ++n) {
      const std::string folder = fmt::format("tools/evidence/editions/{}/", n);
      next.words_.erase("fingerprints");
      next.words_.merge_patch(Json::parse(source_file(folder + "words.json")));
      next.add_templates(source_file(folder + "templates.mustache"));
      next.add_sayings(source_file(folder + "sayings.txt"));
      all.push_back(next);
    }
    return all;
  }();
  return editions.at(number - 1);
}

void Edition::add_templates(const std::string& text) {
  for (std::size_t start = 0; start < text.size();) {
    const std::size_t body = text.find('\n', start);
    const std::size_t end = std::min(text.find("\n== ", body), text.size() - 1);
    const std::string name = text.substr(start + 3, body - start - 3);
    const std::string part = end == body ? "" : text.substr(body + 1, end - body - 1);
    parts_[name] = name.ends_with(".html") ? flowed(part) : part;
    start = end + 1;
  }
}

void Edition::add_sayings(const std::string& text) {
  for (const std::string& line : lines_in(text)) {
    if (line.empty() || line.starts_with('#')) continue;
    if (const std::size_t end = line.find("> = "); end != std::string::npos) {
      terms_[line.substr(0, end + 1)] = expression_of(line.substr(end + 4), terms_);
    } else {
      sayings_.append(sayings_.empty() ? "" : "|").append(expression_of(line, terms_));
    }
  }
}

std::string Edition::render(const std::string& part, const Json& view) const {
  mustache::data data = data_of(view);
  for (const auto& [name, text] : parts_) data.set(name, text);
  int count = 0;
  data.set("count", mustache::lambda([&](const std::string&) { return std::to_string(++count); }));

  mustache::mustache page(parts_.at(part));
  page.set_custom_escape(
      [&](const std::string& text) { return part.ends_with(".txt") ? text : escape_markup(text); });
  std::string text = page.render(data);
  if (!page.is_valid()) throw std::logic_error(fmt::format("template {}: {}", part, page.error_message()));
  return text;
}

bool Edition::could_say(const std::string& sentence) const {
  if (sentence.size() > kLongestSaying || sentence.find('\0') != std::string::npos) return false;
  regex_t sayings;
  if (regcomp(&sayings, ("^(" + sayings_ + ")$").c_str(), REG_EXTENDED | REG_NOSUB) != 0)
    throw std::logic_error("an edition's sayings are malformed");
  const bool fits = regexec(&sayings, sentence.c_str(), 0, nullptr, 0) == 0;
  regfree(&sayings);
  return fits;
}

}  // namespace gridproof::evidence

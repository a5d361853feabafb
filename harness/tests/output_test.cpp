#include "harness/output/quoting.hpp"
#include "harness/output/table.hpp"
#include "harness/results/identity.hpp"
#include "testing/support.hpp"

namespace mhdbench::testing {
namespace {

TEST_CASE("text stays text in every format") {
  const Table table{.title = "<b>",
                    .columns = {"a|b", "n"},
                    .rows = {{"=1+1, \"x\" <i> 50% \\input{y}\n", number_cell(-1.0 / 3, ".2f")}}};
  CHECK(as_csv(table) == "a|b,n\n\"'=1+1, \"\"x\"\" <i> 50% \\input{y}\n\",-0.3333333333333333\n");
  CHECK(contains(as_markdown(table),
                 "| a\\|b | n |\n|---|--:|\n| =1+1, \"x\" &lt;i> 50% \\\\input{y}  | -0.33 |\n"));
  CHECK(contains(as_latex(table), "50\\% \\textbackslash{}input\\{y\\}"));
  CHECK(contains(as_html(table), "<h3>&lt;b&gt;</h3>"));
  CHECK(!contains(as_html(table), "<i>"));
}

TEST_CASE("names are safe in a shell and as files") {
  CHECK(shell_quoted("out/a-1") == "out/a-1");
  CHECK(shell_quoted("it's $(x)") == R"('it'\''s $(x)')");
  CHECK(safe_file_name("../a b") == ".._a_b");
}

TEST_CASE("a run's name and command hold just what differs from the defaults") {
  const RunId id(configure(find_case("vortex"), find_scheme("s2"), {8, 9, 10},
                           {{"gamma", 5.0 / 3}, {"t_end", 0.1}, {"slice", true}}));
  CHECK(id.command() ==
        "mhdbench run vortex --scheme S2 -n 8x9x10 --set t_end=0.1 --set slice=true");
  CHECK(id.essential().name() == "vortex-S2-8x9x10-t_end=0.1");
}

}  // namespace
}  // namespace mhdbench::testing

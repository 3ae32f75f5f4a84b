// Dense matrices as MATLAB, NumPy, pandas and spreadsheets write them.
#include "io/loading.hpp"

namespace tannery::test {
namespace {

const Rows kDenseRows = {{0, 1, 3}, {1, 2}, {0, 3}};

TEST(DenseText, ASemicolonEndsARowUnlessItIsTheOnlySeparator) {
  expect_rows(kDenseRows, {"1 1 0 1; 0 1 1 0; 1 0 0 1", "1,1,0,1;0,1,1,0;1,0,0,1;\n",
                           "1, 1, 0, 1 ; 0, 1, 1, 0;\n1, 0, 0, 1", "1101;0110;1001",
                           "1 1 0 1;\n0 1 1 0;\n1 0 0 1\n", "1;1;0;1\n0;1;1;0\n1 ; 0 ; 0 ; 1\n"});
  expect_rows({{0, 2}}, {"1;0;1"});
  expect_refusals(
      {{"1 1 0; 1 1", "line 1: it has 2 values, but the first row has 3"}, {"1,0;0,0;1,0", "decimal"}});
}

TEST(DenseText, BracketsOfMatlabAndNumPy) {
  expect_rows(kDenseRows,
              {"[1 1 0 1; 0 1 1 0; 1 0 0 1]",
               "% A code\nn = 4; H = [\n 1 1 0 1 % first\n 0 1 ...\n 1 0;\n 1,0,0,1\n];\ndisp(H)\n",
               "H = logical([1 1 0 1; 0 1 1 0; 1 0 0 1]);", "[[1 1 0 1]\n [0 1\n  1 0]\n [1 0 0 1]]\n",
               "[[1. 1. 0. 1.]\n [0. 1. 1. 0.]\n [1. 0. 0. 1.]]",
               "[[ True  True False  True]\n [False  True  True False]\n [ True False False  True]]",
               "array([[1, 1, 0, 1],\n       [0, 1, 1, 0],\n       [1, 0, 0, 1]], dtype=uint8)",
               "import numpy as np\nH = np.array([\n  [1,1,0,1],\n  [0,1,1,0],\n  [1,0,0,1],\n])\n",
               "[1 1 0 1]\n[0 1 1 0]\n[1 0 0 1]\n", "[4,1] code with a title\n1101\n0110\n1001\n"});
  expect_rows({{1, 2}, {0, 3}}, {"B = [1 0];"}, {.lift = 2});
}

TEST(DenseText, ProgramsAreNotRun) {
  expect_refusals({{"[1 0 1; 0 1 1]'", "follows the matrix"},
                   {"H = np.array([[1, 0], [1, 1]]).T", "'.T' follows the matrix"},
                   {"P = [1 1; 0 1];\nH = [P eye(2)];", "line 2: 'H = [P eye(2)]' computes"},
                   {"H = [1 1; 0 1];\nH(1,2) = 0;", "line 2: 'H(1,2) = 0' computes"},
                   {"H = [1 1; 0 1];\nH = [1 1; 1 1];", "line 2: a second matrix"},
                   {"H = fliplr([1 1; 0 1]);", "code: "},
                   {"[[1 0 ... 0 1]\n [0 1 ... 1 1]]", "line 1: '...' stands for values"},
                   {"[[1 0 0 1]\n ...\n [0 1 1 1]]", "line 2: '...' stands for values"},
                   {"[[[1 0]]]", "more than the rows of one matrix"},
                   {"[1 0 1\n0 1 1\n", "cut short"},
                   {"[1 0 1]\n0 1 1\n", "line 2: '0 1 1' is outside the brackets"}});
}

TEST(DenseText, AVariablePicksAmongAssignments) {
  const std::string both = "G = [1 0 0 1];\nH = [1 1 0 1; 0 1 1 0; 1 0 0 1];\nS = mod(G * H', 2);\n";
  expect_rows(kDenseRows, {both}, {.variable = "H"});
  expect_rows({{0, 3}}, {both}, {.variable = "G"});
  EXPECT_TRUE(is_refused(both, "several matrices, 'G' and 'H'; pick one with --variable"));
  EXPECT_TRUE(is_refused(both, "no matrix called 'P'", {.variable = "P"}));
  EXPECT_TRUE(is_refused("1 1\n", "--variable is for", {.variable = "H"}));
}

TEST(DenseText, LabelsOfPandasAndR) {
  const std::string indexed = "0,1,1,0,1\n1,0,1,1,0\n2,1,0,0,1\n";
  expect_rows(
      kDenseRows,
      {",0,1,2,3\n" + indexed, indexed, "0,1,2,3\n1,1,0,1\n0,1,1,0\n1,0,0,1\n", ",a,b,c,d\n" + indexed,
       "check,0,1,2,3\n" + indexed, replaced(",0,1,2,3\n" + indexed, ",", "\t"),
       "   0  1  2  3\n" + replaced(indexed, ",", "  "), ",0,1,2,3\nc7,1,1,0,1\nc2,0,1,1,0\nc5,1,0,0,1\n",
       "\"\",\"V1\",\"V2\",\"V3\",\"V4\"\n\"1\",1,1,0,1\n\"2\",0,1,1,0\n\"3\",1,0,0,1\n",
       ",0,1,2,3\n0,True,True,False,True\n1,False,True,True,False\n2,True,False,False,True\n"});
  EXPECT_TRUE(contains(remarks_of(load_text(indexed)), "first column counts the rows"));
  expect_rows({{0, 1}, {1}}, {",0,1\n0,1,1\n1,0,1\n", ",x,y\n0,1,1\n1,0,1\n"});
  expect_rows({{1, 2}, {0, 2}}, {"0,1,1\n1,0,1\n", ",A title,\n0,1,1\n1,0,1\n"});  // bits are no labels
  expect_rows({{1, 2}, {0, 3}}, {",0,1\n0,1,0\n"}, {.lift = 2});
  EXPECT_TRUE(
      is_refused(indexed + "7,1,1,1,1\n", "line 4: the first column counts the rows, but here it has '7'"));
}

TEST(DenseText, EmptyOuterCellsNeverShiftARow) {
  for (const char* mark : {",", ";", "\t"}) {
    expect_refusals({{replaced("1,0,1,\n,1,0,1\n", ",", mark), "line 2: it starts in another column"},
                     {replaced(",1,1\n1,1,\n", ",", mark), "line 2: it starts in another column"},
                     {replaced("1,1,1\n1,1,\n", ",", mark), "line 2: it has 2 values"}});
    EXPECT_TRUE(is_refused(replaced("1,2,\n,0,1\n", ",", mark), "a cell is empty", {.lift = 3}));
  }
  expect_rows({{0, 2}, {1, 2}}, {"1,0,1,\n0,1,1\n", "1\t0\t1\n\t0\t1\t1\n"});
  EXPECT_TRUE(contains(remarks_of(load_text(",1,0,1\n,0,1,1\n")), "not taken as a column"));
  EXPECT_TRUE(contains(remarks_of(load_text("1,2,\n0,1,\n", {.lift = 3})), "not taken as a column"));
  expect_refusals({{",0,1,2,3\n0,1,1,0,\n1,0,1,1,\n2,1,0,0,\n", "line 1: the rows do not all have a value"},
                   {"0,1,2,3\n1,1,0,\n0,1,1,\n", "line 1: the rows do not all have a value"}});
  EXPECT_EQ(remarks_of(load_text("1 0 1;\n0 1 1;\n")), "");
}

}  // namespace
}  // namespace tannery::test

#include "formats/table/columns.h"

#include <gtest/gtest.h>

namespace civic::test {

TEST(FoldWord, DropsCaseSpacesPunctuationAndTheAccentsOfLatin1) {
    EXPECT_EQ(foldWord("N° d’Étage (2)"), "ndetage2");
    EXPECT_EQ(foldWord("Geba\xcc\x88ude"), "gebaude");
    EXPECT_EQ(foldWord("Straße STRAẞE"), "strassestrasse");
    EXPECT_EQ(foldWord("# №"), "nono");
    EXPECT_EQ(foldWord("Ææ Ðð Øø Ýý"), "aaddooyy");
    EXPECT_EQ(foldWord("× ÷ Þþ ÿ"), "");
}

TEST(FoldWord, LeavesOtherLettersAsTheyAre) {
    EXPECT_EQ(foldWord("Čity"), "Čity");
    EXPECT_EQ(foldWord("Łódź"), "Łodź");
    EXPECT_EQ(foldWord("部屋 \xff"), "部屋\xff");
}

} // namespace civic::test

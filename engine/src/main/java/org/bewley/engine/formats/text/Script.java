package org.bewley.engine.formats.text;

import java.lang.Character.UnicodeScript;
import java.nio.charset.Charset;
import java.util.Comparator;
import java.util.List;
import java.util.Set;

/**
 * How surprising a character is in the names of stations and channels, in nats: minus the logarithm of a rough probability. The
 * encoding whose reading surprises least wins. General detectors need sentences; a record may hold one word of two letters.
 *
 * <p>The figures are estimates, not counts from a corpus. They are checked on the names in {@code TextDecoderTest}.
 */
enum Script {
    LATIN {
        @Override
        double surprise(char before, char letter, char after) {
            if (!Character.isLetter(letter) || letter == 'µ') {
                return symbol(before, letter, after);
            }
            double rarity = "ðþÐÞÿýÝƒˆˇ".indexOf(letter) < 0 ? 3.5 : 7;
            // Accented letters stand among plain ones.
            boolean amongPlain = isPlainLetter(before) || isPlainLetter(after);
            return rarity + (amongPlain ? 0 : 3.5) + (before >= ASCII_END ? 1 : 0) + caseChange(before, letter, after);
        }
    },
    CYRILLIC {
        @Override
        double surprise(char before, char letter, char after) {
            int rank = RUSSIAN_BY_FREQUENCY.indexOf(Character.toLowerCase(letter));
            if (rank < 0) {
                return symbol(before, letter, after);
            }
            boolean besidePlain = isPlainLetter(before) || isPlainLetter(after);
            return 2.3 + 0.1 * rank + (besidePlain ? 4 : 0) + caseChange(before, letter, after);
        }
    },
    CHINESE {
        @Override
        double surprise(char before, char letter, char after) {
            if (COMMON_HANZI.indexOf(letter) >= 0) {
                return 5.5;
            }
            // GB 2312 has punctuation and numerals in rows A1 to A3, everyday characters in B0 to D7, and rare ones
            // after.
            byte[] code = String.valueOf(letter).getBytes(GBK);
            if (code.length != 2 || (code[1] & 0xFF) < 0xA1) {
                return IMPLAUSIBLE + 2;
            }
            int row = code[0] & 0xFF;
            return (row >= 0xA1 && row <= 0xA3) || (row >= 0xB0 && row <= 0xD7) ? 9.5 : 13;
        }
    },
    JAPANESE {
        @Override
        double surprise(char before, char letter, char after) {
            if ((letter >= 'ぁ' && letter <= 'ー') || COMMON_KANJI.indexOf(letter) >= 0) {
                return 5.5;
            }
            // Shift JIS has punctuation and numerals under lead bytes 81 and 82, and everyday characters from 88 to 97.
            byte[] code = String.valueOf(letter).getBytes(SHIFT_JIS);
            int lead = code[0] & 0xFF;
            return code.length == 2 && (lead <= 0x82 || (lead >= 0x88 && lead <= 0x97)) ? 10 : IMPLAUSIBLE;
        }
    },
    KOREAN {
        @Override
        double surprise(char before, char letter, char after) {
            if (COMMON_HANGUL.indexOf(letter) >= 0) {
                return 5.5;
            }
            // The other syllables share their codes with everyday Chinese characters, which are likelier.
            return UnicodeScript.of(letter) == UnicodeScript.HANGUL ? 12 : IMPLAUSIBLE + 2;
        }
    },
    /** UTF-8 in which a field of fixed width cut a character in two. */
    ANY {
        @Override
        double surprise(char before, char letter, char after) {
            return letter == '\uFFFD' || isAccident(before, letter, after) ? IMPLAUSIBLE + 2 : 6;
        }
    };

    private static final int ASCII_END = 0x80;
    private static final double IMPLAUSIBLE = 14;
    private static final Charset GBK = Charset.forName("GBK");

    private static final Charset SHIFT_JIS = Charset.forName("windows-31j");

    private static final Set<UnicodeScript> SYMBOL_ALPHABETS =
            Set.of(UnicodeScript.LATIN, UnicodeScript.GREEK, UnicodeScript.CYRILLIC, UnicodeScript.COMMON);

    /** With the Ukrainian letters last. */
    private static final String RUSSIAN_BY_FREQUENCY = "оеаинтсрвлкпмдуяызбгьчйхжшюцщэфіъёїє";

    /** Those of power engineering and of place names. */
    private static final String COMMON_HANZI = "电压流线路母站变换极相零序保护开关量故障录波器主高低中正负直交接地断动作跳闸合侧段号甲乙一二三四"
            + "回行测距单元装置通道备用启南北东西山江河湖海州城阳安平宁华龙新大门口桥村庄家林川原天金云广上下兴长青白石泉峡厂源德昌清沙";

    private static final String COMMON_KANJI =
            "電圧流線路母所変換極相零保護開閉故障事記録波器主高低中正負直交接地動作遮断側号回送受発幹連系鉄塔番距離緯経度" + "南北東西山川海島田野本新大上下京阿紀飛騨信濃佐久間水清函館今別福光原崎井古";

    private static final String COMMON_HANGUL =
            "전압류선로모소변환극상영보호개폐고장기록파주저중정부직교접지동작차단측번회송수발철탑거리위경도" + "남북서산천해제진당덕평택신가안성울인대구광양화청원포항시";

    private record Interpretation(Charset charset, Script script, double handicap) {
        Interpretation(String charset, Script script, double handicap) {
            this(Charset.forName(charset), script, handicap);
        }

        double surprise(byte[] bytes) {
            String text = " " + new String(bytes, charset) + " ";
            double sum = handicap;
            for (int i = 1; i < text.length() - 1; i++) {
                if (text.charAt(i) >= ASCII_END) {
                    sum += script.surprise(text.charAt(i - 1), text.charAt(i), text.charAt(i + 1));
                }
            }
            return sum;
        }
    }

    private static final List<Interpretation> INTERPRETATIONS = List.of(
            new Interpretation("windows-1252", LATIN, 0),
            new Interpretation("GBK", CHINESE, 0),
            new Interpretation("windows-1251", CYRILLIC, 0),
            new Interpretation("IBM866", CYRILLIC, 1.5),
            new Interpretation("windows-1250", LATIN, 4),
            new Interpretation("windows-31j", JAPANESE, 2),
            new Interpretation("EUC-KR", KOREAN, 3),
            new Interpretation("UTF-8", ANY, 0));

    abstract double surprise(char before, char letter, char after);

    /** The encoding of text that is neither ASCII nor plainly UTF-8. */
    static Charset likeliest(byte[] bytes) {
        return INTERPRETATIONS.stream()
                .min(Comparator.comparingDouble(reading -> reading.surprise(bytes)))
                .orElseThrow()
                .charset();
    }

    /**
     * Whether a character betrays a short GBK name that happens to be sound UTF-8: letters of two alphabets meet, or a letter of
     * an alphabet that supplies no symbols stands alone.
     */
    static boolean isAccident(char before, char letter, char after) {
        if (!isTwoByteLetter(letter)) {
            return false;
        }
        UnicodeScript alphabet = UnicodeScript.of(letter);
        return isTwoByteLetter(before)
                ? UnicodeScript.of(before) != alphabet
                : !isTwoByteLetter(after) && !SYMBOL_ALPHABETS.contains(alphabet);
    }

    private static boolean isTwoByteLetter(char c) {
        return c >= 'À' && c < 0x800 && Character.isLetter(c);
    }

    private static double symbol(char before, char symbol, char after) {
        double insideWord = Character.isLetter(before) && (Character.isLetter(after) || before >= ASCII_END) ? 4 : 0;
        if ("°µ²±№–\u00A0".indexOf(symbol) >= 0) {
            return 5 + insideWord;
        }
        return "³×·—’‘“”«»€§©®™…".indexOf(symbol) >= 0 ? 8 + insideWord : IMPLAUSIBLE;
    }

    /** Words are in small letters, in capitals, or have one capital first. */
    private static double caseChange(char before, char letter, char after) {
        if (!Character.isUpperCase(letter)) {
            return 0;
        }
        boolean odd = Character.isLowerCase(before) || (Character.isUpperCase(before) && Character.isLowerCase(after));
        return odd ? 5 : 0.6;
    }

    private static boolean isPlainLetter(char c) {
        return c < ASCII_END && Character.isLetter(c);
    }
}

package org.bewley.engine.formats.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextDecoderTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            GBK          | 楚雄 穗东 雅砻江 鄱阳湖 牛寨 从西 宜宾 复龙 奉贤 锦屏 苏州 哈密 郑州 宝鸡 德阳 肇庆 惠州 政平 银川 胶东 站 极1 A相 220kV母线Ⅰ 灵宝 普洱 侨乡
            windows-1251 | ПС ВЛ Юг ТЭЦ-2 ГРЭС Южная Выборг Волжская кВ Ток Урал Бугры Тула Омск ОРУ АТ-1 Київ ЛЭП Чита РЗА
            IBM866       | ПС Южная Выборг Волжская Ток ТЭЦ-2 Урал Омск Чита ГРЭС
            windows-1252 | Estação Zürich Umspannwerk-Süd São Ávila Tjæle Forêt Größe µs °C Málaga Överby Peña Genève
            windows-1250 | Łódź Słupsk Białystok
            Shift_JIS    | 阿南 紀北変換所 函館 上北 新信濃 佐久間 電圧 東清水 つくば サージ 北本連系
            EUC-KR       | 해남 제주 진도 북당진 고덕 전압 서제주변환소 양주
            UTF-8        | 站 Юг é 터파크
            UTF-16LE     | Alder 楚雄
            UTF-16BE     | Alder Юг
            UTF-16       | 楚雄
            """)
    void detectsTheEncodingFromOneShortName(String encoding, String names) {
        List<String> lines = Arrays.stream(names.split(" "))
                .map(name -> name + ",REC-1,1999\r\n")
                .toList();

        assertThat(lines.stream().map(line -> TextDecoder.decode(line.getBytes(Charset.forName(encoding)))))
                .isEqualTo(lines);
    }

    @Test
    void keepsToUtf8WhenAFieldCutsACharacterInTwo() {
        byte[] whole = "楚雄换流站,极一线路".getBytes(UTF_8);

        assertThat(TextDecoder.decode(Arrays.copyOf(whole, whole.length - 1))).startsWith("楚雄换流站,极一线");
    }

    @Test
    void dropsTheMarkAndThePaddingButKeepsTheLastLineEnd() {
        assertThat(TextDecoder.decode("\uFEFFa\r\n\u001A\u001A".getBytes(UTF_8)))
                .isEqualTo("a\r\n");
    }

    @Test
    void obeysAStatedEncodingUnlessTheFileHasAMark() {
        assertThat(TextDecoder.decode(new byte[] {(byte) 0xCF, (byte) 0xD1}, "Latin-1"))
                .isEqualTo("ÏÑ");
        assertThat(TextDecoder.decode("\uFEFFЮг".getBytes(UTF_8), "gbk")).isEqualTo("Юг");
    }

    @Test
    void refusesAnUnknownEncodingByName() {
        assertThatThrownBy(() -> TextDecoder.charset("klingon")).hasMessageContaining("\"klingon\" is unknown");
    }
}

package io.montecell.host.excel;

import static org.assertj.core.api.Assertions.assertThat;

import com.exceljava.jinx.ExcelAction;
import io.montecell.sheet.PricingFunctions;
import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** Presses each button of ribbon.xml as Jinx is documented to: by the name of its action. */
class RibbonTest {
  private final List<String> seen = new ArrayList<>();

  private final Ribbon ribbon =
      new Ribbon(
          () -> Path.of("home"),
          new Ribbon.Screen() {
            @Override
            public void open(Path file) throws IOException {
              if (file.endsWith("workbooks")) {
                throw new IOException("no such folder");
              }
              seen.add(String.valueOf(file.getFileName()));
            }

            @Override
            public void show(String title, String text) {
              seen.add(text);
            }
          });

  @Test
  void everyButtonHasItsAction() throws Exception {
    PricingFunctions.price("gbm(100,0.05,21)", "european(call,100,1)", null);
    NodeList buttons =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse("addin/excel/ribbon.xml")
            .getElementsByTagName("button");
    for (int i = 0; i < buttons.getLength(); i++) {
      String action = ((Element) buttons.item(i)).getAttribute("onAction");
      for (Method method : Ribbon.class.getMethods()) {
        ExcelAction marked = method.getAnnotation(ExcelAction.class);
        if (marked != null && marked.value().equals(action)) {
          method.invoke(ribbon, (Object) null);
        }
      }
    }

    assertThat(seen)
        .hasSize(buttons.getLength())
        .startsWith("quick-start.xlsx")
        .endsWith("help.xlsx");
    assertThat(seen.get(1)).startsWith("Cannot open").endsWith("no such folder");
    assertThat(seen.get(2)).contains("MC.PRICE: vol is", "did you mean 21%");
  }
}

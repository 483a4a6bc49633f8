package org.pentad.tests;

import java.util.stream.Stream;
import org.openqa.selenium.By;
import org.openqa.selenium.JavascriptExecutor;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebDriver;
import org.openqa.selenium.interactions.Actions;

/** A run of {@code pentad view}, and what a user does to its page. */
final class LivePage implements AutoCloseable {
    final Child pentad;
    final String address;
    private final WebDriver browser;

    LivePage(WebDriver browser, Object... arguments) {
        this.browser = browser;
        pentad = start(arguments);
        address = addressOf(pentad);
        browser.get(address);
        await("#tabs", "Registers");
    }

    static Child start(Object... arguments) {
        return Pentad.start(Stream.concat(Stream.of("view", "--no-open"), Stream.of(arguments))
                .toArray());
    }

    static String addressOf(Child pentad) {
        return pentad.awaitErr("Ctrl-C").replaceFirst("(?s).*(http://\\S+).*", "$1");
    }

    /** A field's value, or all the text in an element; nothing if there is none. */
    String text(String selector) {
        return String.valueOf(((JavascriptExecutor) browser)
                .executeScript(
                        "const element = document.querySelector(arguments[0]); return element?.matches('input') ? element.value : element?.textContent ?? ''",
                        selector));
    }

    String await(String selector, String wanted) {
        return Child.awaitText(() -> text(selector), wanted);
    }

    void awaitCycle(long cycle) {
        Child.awaitText(() -> "<" + text("#cycle").replace(",", "") + ">", "<" + cycle + ">");
    }

    void click(String selector) {
        browser.findElement(By.cssSelector(selector)).click();
    }

    void open(String tab) {
        click("#tab-" + tab);
        await("#tab-" + tab + "[aria-pressed=true]", text("#tab-" + tab));
    }

    /** To whatever has the focus. */
    void press(CharSequence... keys) {
        new Actions(browser).sendKeys(keys).perform();
    }

    void fill(String selector, String text) {
        browser.findElement(By.cssSelector(selector)).clear();
        browser.findElement(By.cssSelector(selector)).sendKeys(text);
    }

    void command(String line) {
        press(":", line, Keys.ENTER, Keys.ESCAPE);
        await("#log", "> " + line);
    }

    void reload() {
        browser.navigate().refresh();
    }

    Child.Result quit() {
        click("#quit");
        return pentad.finish();
    }

    @Override
    public void close() {
        pentad.close();
    }
}

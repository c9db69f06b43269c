# The content security policy blocks these in the browser. djLint's own H021 covers style attributes.
- rule:
    name: P001
    message: Inline scripts are blocked. Load a static file, and pass data with json_script.
    flags: re.I
    patterns:
      - <script\b(?![^>]*\s(?:src=|type="application/json"))[^>]*>
- rule:
    name: P002
    message: Style elements are blocked. Link a static file.
    flags: re.I
    patterns:
      - <style\b[^>]*>
- rule:
    name: P003
    message: Event handler attributes are blocked. Add the listener in a static file.
    flags: re.I
    patterns:
      - <[a-z](?:\{%.*?%\}|"[^"]*"|[^>"])*?(?<![\w-])(?:on[a-z]+|hx-on[\w:-]*)\s*=

# The formatter leaves such a line alone where a break could change the spacing of the text.
- rule:
    name: P004
    message: Several conditions or loops on one line. Give each a line, or decide in the view.
    flags: re.I
    patterns:
      - \{% *(?:if|for) [^\n]*\{% *(?:if|elif|for)\b

// A canvas says nothing to a screen reader, so this lays an invisible element over each of the program's controls.
// `src/app/shell/launch/screen_reader.rs` describes them in every frame, once the page's first button has asked for it.
//
// The elements take the focus and the keys, but let the pointer through to the canvas.
"use strict";

// The tag and the ARIA role for each of AccessKit's roles. A node of any other role is replaced by its children.
const ELEMENTS = {
  Alert: ["div", "group"],
  Button: ["div", "button"],
  CheckBox: ["div", "checkbox"],
  ComboBox: ["div", "combobox"],
  Dialog: ["div", "dialog"],
  DisclosureTriangle: ["div", "button"],
  Image: ["div", "img"],
  Label: ["p", null],
  Link: ["div", "link"],
  // These two hold plain buttons, which ARIA's list boxes and menus must not.
  ListBox: ["div", "dialog"],
  Menu: ["div", "dialog"],
  Math: ["div", "math"],
  MultilineTextInput: ["textarea", null],
  ProgressIndicator: ["div", "progressbar"],
  RadioButton: ["div", "radio"],
  Slider: ["div", "slider"],
  SpinButton: ["input", null],
  TextInput: ["input", null],
  Tooltip: ["div", "tooltip"],
};
// A text field keeps all other keys for its own editing.
const KEYS_FROM_FIELDS = ["Enter", "Escape", "ArrowUp", "ArrowDown"];
const KEYS_FOR_FOCUSED_CONTROL = ["Enter", " ", "ArrowLeft", "ArrowRight", "ArrowUp", "ArrowDown"];
// In the queue of events, this holds back those behind it until the next frame.
const END_OF_FRAME = Symbol("end of frame");

function setAttributes(element, attributes) {
  for (const [name, value] of Object.entries(attributes)) {
    if (value === null) {
      element.removeAttribute(name);
    } else if (element.getAttribute(name) !== String(value)) {
      element.setAttribute(name, value);
    }
  }
}

// Moves as few elements as it can, because one that is moved loses the focus.
function setChildren(parent, children) {
  const wanted = new Set(children);
  for (const child of [...parent.children]) {
    if (!wanted.has(child)) {
      child.remove();
    }
  }
  let next = parent.firstElementChild;
  for (const child of children) {
    if (child === next) {
      next = next.nextElementSibling;
    } else {
      parent.insertBefore(child, next);
    }
  }
}

class Controls {
  #container = document.getElementById("controls");
  #elements = new Map();
  #events = [];
  #wake;
  // The control that has the program's own focus.
  #focusId;
  #dialog;
  // Where the focus returns to when the last dialog or menu closes.
  #opener;

  // `wake` asks the program for a frame, and from then on for the controls of every frame.
  listen(wake) {
    this.#wake = wake;
    const button = document.getElementById("screen-reader");
    button.hidden = false;
    button.addEventListener("click", () => {
      // The canvas and eframe's hidden field would keep the Tab key to themselves.
      for (const element of document.querySelectorAll("#studio, #studio + input")) {
        setAttributes(element, { tabindex: -1, "aria-hidden": true });
      }
      this.#container.hidden = false;
      this.#container.focus();
      button.hidden = true;
      wake();
    });

    this.#container.addEventListener("focusin", ({ target }) => this.#sendFocus(target));
    this.#container.addEventListener("click", ({ target }) => this.#send({ Click: { id: target.dataset.id ?? "" } }));
    this.#container.addEventListener("input", ({ target }) => {
      this.#sendFocus(target);
      this.#send({ SetText: { id: target.dataset.id, text: target.value } });
    });
    this.#container.addEventListener("keydown", (event) => this.#onKeyDown(event));
    // A key may be released after the focus has moved on.
    addEventListener("keyup", (event) => this.#container.hidden || this.#sendKey(event));
  }

  takeEvents() {
    const events = [];
    while (this.#events.length > 0) {
      const event = this.#events.shift();
      if (event === END_OF_FRAME) {
        queueMicrotask(this.#wake);
        break;
      }
      events.push(event);
    }
    return JSON.stringify(events);
  }

  show(treeJson) {
    // Moving the focus calls back into the program, which must first finish its frame.
    queueMicrotask(() => this.#update(JSON.parse(treeJson)));
  }

  #send(event) {
    this.#events.push(event);
    this.#wake();
  }

  #sendFocus(element) {
    const { id } = element.dataset;
    if (id === undefined || id === this.#focusId) {
      return;
    }
    this.#send({ Focus: { id } });
    this.#send({ Reveal: { id } });
    // Until a control has had the focus for two frames, egui lets an arrow key move the focus away.
    this.#events.push(END_OF_FRAME, END_OF_FRAME);
  }

  #sendKey({ type, key, ctrlKey, metaKey, shiftKey, altKey }) {
    this.#send({ Key: { name: key, is_pressed: type === "keydown", ctrl: ctrlKey || metaKey, shift: shiftKey, alt: altKey } });
  }

  #onKeyDown(event) {
    const { key, target } = event;
    // `page.js` has by now kept the program's shortcuts from the browser.
    const isShortcut = event.defaultPrevented;
    const isForField = target.matches("input") ? !KEYS_FROM_FIELDS.includes(key) : target.matches("textarea") && key !== "Escape";
    if (key === "Tab" || event.isComposing || (isForField && !isShortcut)) {
      return;
    }
    if (KEYS_FOR_FOCUSED_CONTROL.includes(key)) {
      this.#sendFocus(target);
    }
    this.#sendKey(event);
  }

  #update(tree) {
    const focused = document.activeElement;
    const hadFocus = this.#container.contains(focused);
    const nodes = new Map(tree.nodes.map((node) => [node.id, node]));
    const shown = new Map();
    // egui nests a menu in its button, where a screen reader would not look. So every dialog goes last, at the top level.
    const dialogs = [];
    const build = (id, parent) => {
      const node = nodes.get(id);
      const isMenuBar = node.role === "Menu" && !(parent.role in ELEMENTS);
      if (isMenuBar || !(node.role in ELEMENTS)) {
        return node.children.flatMap((child) => build(child, node));
      }
      const element = this.#describe(node, nodes, tree.zoom);
      shown.set(id, element);
      const isDialog = element.getAttribute("role") === "dialog";
      if (isDialog) {
        dialogs.push(element);
      }
      setChildren(element, node.children.flatMap((child) => build(child, node)));
      if (isDialog) {
        // A menu takes the name of its button, and any other dialog that of its heading.
        const name = shown.get(parent.id)?.getAttribute("aria-label") ?? element.querySelector("p")?.textContent;
        setAttributes(element, { "aria-label": name ?? null });
        return [];
      }
      return [element];
    };
    setChildren(this.#container, [...build(tree.root), ...dialogs]);
    this.#elements = shown;

    const hasFocusMoved = tree.focus !== this.#focusId;
    this.#focusId = tree.focus;
    const dialogTarget = this.#followDialog(dialogs.at(-1), focused);
    // After a click on the canvas, the keys go there.
    if (hadFocus) {
      const candidates = [hasFocusMoved && shown.get(tree.focus), dialogTarget, focused, this.#container];
      candidates.find((element) => element?.isConnected && !element.closest("[inert]")).focus({ preventScroll: true });
    }
  }

  // Shuts off all that lies behind the newest dialog or menu. Returns where the focus goes if one has opened or closed.
  #followDialog(dialog, focused) {
    for (const element of this.#container.children) {
      element.inert = dialog !== undefined && element !== dialog;
    }
    if (dialog === this.#dialog) {
      return null;
    }
    if (this.#dialog === undefined) {
      this.#opener = focused;
    }
    this.#dialog = dialog;
    return dialog ?? this.#opener;
  }

  #describe(node, nodes, zoom) {
    const [tag, role] = ELEMENTS[node.role];
    let element = this.#elements.get(node.id);
    if (element?.localName !== tag) {
      element = document.createElement(tag);
      element.dataset.id = node.id;
    }

    const labels = node.labelledBy.map((id) => nodes.get(id)?.text ?? nodes.get(id)?.label);
    const name = node.label ?? labels.join(" ");
    const isField = tag === "input" || tag === "textarea";
    const hasRange = role === "slider";
    const isInTabOrder = node.takesFocus && !node.isDisabled && role !== "dialog";
    setAttributes(element, {
      role,
      tabindex: isInTabOrder ? 0 : -1,
      placeholder: node.placeholder || null,
      readonly: isField && (node.isReadOnly || node.isDisabled) ? "" : null,
      "aria-description": node.description,
      "aria-disabled": node.isDisabled || null,
      "aria-expanded": node.isExpanded,
      [role === "button" ? "aria-pressed" : "aria-checked"]: node.isOn,
      "aria-valuenow": hasRange ? node.number : null,
      "aria-valuemin": hasRange ? Math.min(...node.range) : null,
      "aria-valuemax": hasRange ? Math.max(...node.range) : null,
    });

    if (role !== "dialog") {
      setAttributes(element, { "aria-label": name || null });
    }

    const textProperty = isField ? "value" : "textContent";
    if (node.text !== null && element[textProperty] !== node.text) {
      element[textProperty] = node.text;
    }
    // The page's security policy forbids the `style` attribute.
    const [left, top, width, height] = (node.boundsPt ?? [0, 0, 1, 1]).map((lengthPt) => `${lengthPt * zoom}px`);
    Object.assign(element.style, { left, top, width, height });
    return element;
  }
}

// A row of tabs, each of which shows the panel that its `aria-controls` names.

export class Tabs {
  private readonly tabs: HTMLButtonElement[];
  /** The id of the panel that is shown. */
  current = "";

  constructor(
    list: HTMLElement,
    private readonly opened: (panel: string) => void,
  ) {
    this.tabs = [...list.querySelectorAll("button")];
    this.tabs.forEach((tab) => {
      tab.onclick = () => {
        this.open(tab);
      };
      tab.onkeydown = ({ key }) => {
        const shown = this.tabs.filter(({ hidden }) => !hidden);
        const [at, length] = [shown.indexOf(tab), shown.length];
        const to = { ArrowRight: at + 1, ArrowLeft: at + length - 1, Home: 0, End: length - 1 }[
          key
        ];
        const next = to === undefined ? undefined : shown[to % length];
        next?.focus();
        next?.click();
      };
    });
    this.tabs[0]?.click();
  }

  /** Hides the tabs of these panels, and shows all others. */
  hide(panels: string[]): void {
    for (const tab of this.tabs)
      tab.hidden = panels.includes(tab.getAttribute("aria-controls") ?? "");
    if (panels.includes(this.current)) this.tabs[0]?.click();
  }

  private open(chosen: HTMLElement): void {
    for (const tab of this.tabs) {
      const id = tab.getAttribute("aria-controls") ?? "";
      tab.ariaSelected = String(tab === chosen);
      tab.tabIndex = tab === chosen ? 0 : -1;
      document.getElementById(id)?.toggleAttribute("hidden", tab !== chosen);
      if (tab === chosen) this.current = id;
    }
    this.opened(this.current);
  }
}

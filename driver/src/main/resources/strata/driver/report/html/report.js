// Steps through runs and checks. All that the page says is there without this.
"use strict";
document.body.classList.add("live");

const cards = [...document.querySelectorAll("details.card")];
const sideBySide = matchMedia("(min-width: 901px)");
let card = cards[0];
let step;
let line;

function stepsOfCard() {
  return card ? [...card.querySelectorAll(".step")] : [];
}

// Scrolls one box alone, so that the page stays at the source.
function reveal(element, box) {
  const inner = element.getBoundingClientRect();
  const outer = box.getBoundingClientRect();
  const top = Math.max(outer.top, 0);
  const bottom = Math.min(outer.bottom, innerHeight);
  if (inner.top < top || inner.height > bottom - top) box.scrollTop += inner.top - top;
  else if (inner.bottom > bottom) box.scrollTop += inner.bottom - bottom;
}

// Marks the source line that an element links to, and brings the two into view.
function show(element) {
  line?.classList.remove("here");
  const link = element.querySelector("small a");
  line = link && document.getElementById(link.hash.slice(1));
  line?.classList.add("here");
  if (!sideBySide.matches) {
    element.scrollIntoView({ block: "nearest" });
    return;
  }
  const place = line?.getBoundingClientRect();
  if (place && (place.top < 60 || place.bottom > innerHeight - 40)) line.scrollIntoView({ block: "center" });
  if (element === step) reveal(element, element.parentElement);
  reveal(element, card.closest("aside"));
}

function leaveStep() {
  if (!step) return;
  const output = step.closest(".run").querySelector("output");
  output.value = output.defaultValue;
  step.removeAttribute("aria-current");
  step = undefined;
}

function goToStep(index) {
  const steps = stepsOfCard();
  if (steps.length === 0) return;
  leaveStep();
  card.open = true;
  step = steps[Math.max(0, Math.min(index, steps.length - 1))];
  step.setAttribute("aria-current", "step");
  const output = card.querySelector("output");
  output.value = steps.indexOf(step) + 1 + " of " + output.defaultValue;
  show(step);
}

// Forward starts at the first step, and back at the failure.
function move(by) {
  const at = stepsOfCard().indexOf(step);
  goToStep(at < 0 && by < 0 ? Infinity : at + by);
}

function goToCard(next) {
  if (!next) return;
  leaveStep();
  if (card !== next) card.open = false;
  card = next;
  card.open = true;
  card.firstElementChild.focus({ preventScroll: true });
  show(card);
}

function adopt(element) {
  const own = element.closest("details.card");
  if (own && own !== card) {
    leaveStep();
    card = own;
  }
}

document.addEventListener("focusin", event => adopt(event.target));

document.addEventListener("click", event => {
  const target = event.target;
  const link = target.closest("a");
  if (link) {
    const linked = document.getElementById(link.hash.slice(1));
    const linkedCard = linked?.closest("details.card");
    if (linkedCard) {
      event.preventDefault();
      goToCard(linkedCard);
    } else {
      linked?.closest("details")?.setAttribute("open", "");
    }
    return;
  }
  adopt(target);
  if (target.dataset.move) move(Number(target.dataset.move));
  else if (target.closest(".step")) goToStep(stepsOfCard().indexOf(target.closest(".step")));
  else if (target.closest("details.card:not([open]) > summary")) {
    event.preventDefault();
    goToCard(card);
  }
});

document.addEventListener("keydown", event => {
  if (event.altKey || event.ctrlKey || event.metaKey || event.shiftKey) return;
  const inRun = event.target.closest(".run");
  const action = {
    n: card && (() => goToCard(cards[cards.indexOf(card) + 1] ?? card)),
    p: card && (() => goToCard(cards[cards.indexOf(card) - 1] ?? card)),
    ArrowRight: card && (() => move(1)),
    ArrowLeft: card && (() => move(-1)),
    ArrowDown: inRun && (() => move(1)),
    ArrowUp: inRun && (() => move(-1)),
    Home: (inRun || step) && (() => goToStep(0)),
    End: (inRun || step) && (() => goToStep(Infinity)),
    Escape: step && leaveStep,
  }[event.key];
  if (action) {
    event.preventDefault();
    action();
  }
});

// A long run opens at its end, where it fails.
function showEnd(details) {
  const steps = details?.querySelector(".steps");
  if (steps && !steps.contains(step ?? null)) steps.scrollTop = steps.scrollHeight;
}
document.addEventListener("toggle", event => showEnd(event.target), true);
showEnd(card);

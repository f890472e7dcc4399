"""Writes the synthetic sample: samples/dishes and samples/new-dishes. It needs only Python 3."""

import random
from pathlib import Path
from typing import NamedTuple


class Kitchen(NamedTuple):
    dishes: int
    forms: str
    mains: str
    ingredients: str
    techniques: str


KITCHENS = {
    "Italian": Kitchen(
        90,
        "risotto, lasagne, ravioli, gnocchi, linguine, pizza, frittata, crostini",
        "mushroom, spinach, pumpkin, artichoke, courgette, aubergine, sausage, prawn, leek, fennel, asparagus, chicken, pea, crab",
        "basil, parmesan, olive oil, tomato, oregano, mozzarella, white wine, pine nuts, ricotta, capers",
        "boiling, sautéing, reducing, kneading, baking",
    ),
    "Indian": Kitchen(
        75,
        "curry, biryani, korma, masala, pakora, samosa, pulao",
        "lentil, chickpea, paneer, spinach, potato, cauliflower, lamb, chicken, prawn, aubergine, pea, okra, mushroom",
        "turmeric, garam masala, ghee, cumin, cardamom, ginger, mustard seeds, yoghurt, coriander, chilli",
        "tempering, grinding spices, simmering, marinating, deep-frying",
    ),
    "Japanese": Kitchen(
        65,
        "ramen, udon, donburi, tempura, gyoza, maki, teriyaki",
        "salmon, tuna, tofu, pork, chicken, prawn, mushroom, aubergine, pumpkin, crab, beef, mackerel",
        "soy sauce, mirin, dashi, miso, nori, sesame, rice vinegar, sake, ginger, spring onion",
        "steaming, pickling, glazing, thin slicing, deep-frying",
    ),
    "Mexican": Kitchen(
        55,
        "tacos, enchiladas, quesadilla, tamales, tostadas, burrito",
        "black bean, pork, chicken, beef, prawn, sweetcorn, mushroom, potato, pumpkin, cod, chorizo, courgette",
        "lime, chipotle, corn tortilla, avocado, tomatillo, jalapeño, coriander, cumin, chilli, tomato",
        "charring, braising, shredding, griddling, marinating",
    ),
    "Levantine": Kitchen(
        45,
        "shawarma, fatteh, kofta, fattoush, pilaf, flatbread",
        "lamb, chickpea, aubergine, halloumi, chicken, cauliflower, lentil, beetroot, carrot, courgette",
        "tahini, sumac, za'atar, mint, pomegranate, parsley, lemon, yoghurt, olive oil, pine nuts",
        "grilling, skewering, stuffing, roasting, pickling",
    ),
    "Baking": Kitchen(
        70,
        "tart, crumble, sponge, muffins, cheesecake, pie, scones",
        "apple, pear, plum, cherry, raspberry, chocolate, almond, rhubarb, apricot, pumpkin, carrot, walnut, fig",
        "sugar, butter, flour, vanilla, eggs, cream, cinnamon, honey, cardamom, lemon",
        "whisking, folding, baking, chilling, caramelising",
    ),
}
STAPLES = {"salt": 0.9, "onion": 0.45, "garlic": 0.45, "black pepper": 0.3}
BASICS = {"chopping": 0.6, "stirring": 0.4}
FUSION_SHARE = 0.1
STRAY_EDGE_SHARE = 0.2
NEW_PER_KITCHEN = 2

rng = random.Random(1)


class Dish(NamedTuple):
    name: str
    main: str
    kitchens: list[str]


def make_dishes(home: str) -> list[Dish]:
    kitchen = KITCHENS[home]
    menu = [(main, form) for main in kitchen.mains.split(", ") for form in kitchen.forms.split(", ")]
    others = [name for name in KITCHENS if name != home]
    return [
        Dish(f"{main} {form}", main, [home] + ([rng.choice(others)] if rng.random() < FUSION_SHARE else []))
        for main, form in rng.sample(menu, kitchen.dishes + NEW_PER_KITCHEN)
    ]


def draw_features(dish: Dish, view: str, common: dict[str, float]) -> set[str]:
    drawn = {name for name, chance in common.items() if rng.random() < chance}
    for home in dish.kitchens:
        for rank, name in enumerate(getattr(KITCHENS[home], view).split(", ")):
            if rng.random() < 0.7 * 0.87**rank / len(dish.kitchens) ** 0.5:
                drawn.add(name)
    for _ in range(rng.randint(0, 2)):
        drawn.add(rng.choice(getattr(rng.choice(list(KITCHENS.values())), view).split(", ")))
    return drawn


def draw_edges(dish: Dish, known: list[Dish]) -> set[tuple[str, ...]]:
    partners = []
    for _ in range(rng.randint(2, 6)):
        home = rng.choice(dish.kitchens)
        pool = known if rng.random() < STRAY_EDGE_SHARE else [other for other in known if home in other.kitchens]
        partners.append(rng.choice(pool))
    return {tuple(sorted((dish.name, other.name))) for other in partners if other is not dish}


def write_folder(name: str, dishes: list[Dish], known: list[Dish]) -> None:
    tables = {
        "edges": ("source\ttarget", {edge for dish in dishes for edge in draw_edges(dish, known)}),
        "features.ingredients": ("vertex\tfeature", {(d.name, f) for d in dishes for f in draw_features(d, "ingredients", STAPLES) | {d.main}}),
        "features.techniques": ("vertex\tfeature", {(d.name, f) for d in dishes for f in draw_features(d, "techniques", BASICS)}),
        "labels": ("vertex\tlabel", {(dish.name, home) for dish in dishes for home in dish.kitchens}),
    }
    folder = Path(__file__).parent / name
    folder.mkdir(exist_ok=True)
    for table, (header, rows) in tables.items():
        lines = [header] + ["\t".join(row) for row in sorted(rows)]
        (folder / f"{table}.tsv").write_bytes(("\n".join(lines) + "\n").encode())


if __name__ == "__main__":
    menus = [make_dishes(home) for home in KITCHENS]
    fitted = [dish for menu in menus for dish in menu[NEW_PER_KITCHEN:]]
    write_folder("dishes", fitted, fitted)
    write_folder("new-dishes", [dish for menu in menus for dish in menu[:NEW_PER_KITCHEN]], fitted)

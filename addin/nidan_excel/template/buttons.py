"""The ribbon's buttons, in the order in which a month is made."""

from dataclasses import dataclass

from nidan.text import Text


@dataclass(frozen=True)
class Button:
    """`name` is its function in `nidan_excel.ribbon`, and `icon` one of Office's own (`imageMso`)."""

    name: str
    icon: str
    label: Text
    tip: Text


@dataclass(frozen=True)
class Menu:
    """Buttons that most months do not need."""

    icon: str
    label: Text
    buttons: tuple[Button, ...]


TAB = Text("勤務表", "Roster")

BUTTONS = (
    Button(
        "import_requests",
        "ImportExcel",
        Text("希望を取り込む", "Import requests"),
        Text(
            "病棟で使っている希望表や先月の勤務表（Excel、CSV）を「希望」シートに読み込みます。",
            "Reads the ward's own request table or last month's roster, from Excel or CSV.",
        ),
    ),
    Button(
        "check",
        "Spelling",
        Text("入力チェック", "Check"),
        Text(
            "記号の誤り、設定の抜け、どうしても両立しない希望を探します。勤務は変えません。",
            "Looks for unknown symbols, missing settings and requests that cannot all be met.",
        ),
    ),
    Button(
        "night",
        "CalendarInsert",
        Text("夜勤を作成", "Make nights"),
        Text(
            "夜勤だけを入れます。希望、手直し、固定したセルはそのまま残ります。",
            "Places the nights alone. Requests, hand edits and pinned cells stay.",
        ),
    ),
    Button(
        "day",
        "PictureBrightnessGallery",
        Text("日勤・休みを作成", "Make days"),
        Text(
            "夜勤はそのままにして、残りの日に日勤と休みを入れます。",
            "Keeps the nights, and fills the rest with day shifts and days off.",
        ),
    ),
    Button(
        "score",
        "CalculateNow",
        Text("再評価", "Review"),
        Text(
            "手直しを含めた今の勤務表を点検し、メモと講評を書き直します。勤務は変えません。",
            "Judges the roster as it stands, hand edits included. Changes no shift.",
        ),
    ),
    Button(
        "repair",
        "ControlsGallery",
        Text("手直しを補正", "Repair"),
        Text(
            "手直しは残し、崩れたところをできるだけ少ない変更で整えます。昨日までの勤務は変えません。",
            "Keeps your edits and mends what they broke with the fewest changes. Past days stay.",
        ),
    ),
    Button(
        "undo",
        "Undo",
        Text("元に戻す", "Undo"),
        Text(
            "このタブのボタンで変えた内容を、一つずつ戻します。ファイルを閉じた後でも戻せます。",
            "Takes back what this tab's buttons changed, a step at a time, even after closing the file.",
        ),
    ),
    Button(
        "pin",
        "Lock",
        Text("固定/解除", "Pin/free"),
        Text(
            "選んだセルを、作り直しても変わらないようにします。もう一度押すと解除します。",
            "Keeps the selected cells as they are in every later run. Press again to free them.",
        ),
    ),
    Button(
        "accept",
        "ReviewAcceptChange",
        Text("例外として認める", "Accept exception"),
        Text(
            "選んだセルのルール違反を、その場所に限って認めます。理由も残せます。",
            "Waives the rule that the selected cell breaks, in that one place. You may give a reason.",
        ),
    ),
    Button(
        "withdraw",
        "ReviewRejectChange",
        Text("例外を取り消す", "Withdraw exception"),
        Text(
            "選んだセルで認めた例外を取り消します。",
            "Withdraws the exceptions accepted at the selected cells.",
        ),
    ),
    Button(
        "alternatives",
        "WindowsCascade",
        Text("別案を見る", "Show alternatives"),
        Text(
            "出来が同じくらいの別の勤務表を作り、違いを比べます。今の勤務は変えません。",
            "Finds other rosters that are about as good, and compares them. Changes no shift.",
        ),
    ),
    Button(
        "adopt",
        "AcceptInvitation",
        Text("別案を採用", "Adopt alternative"),
        Text("別案の一つを勤務表に入れます。", "Puts one of the alternatives into the roster."),
    ),
    Button(
        "all_at_once",
        "MacroPlay",
        Text("まとめて作成", "Make all at once"),
        Text(
            "夜勤、日勤、休みを一度に入れます。途中で夜勤を手直ししないときに使います。",
            "Places nights, days and days off in one go, with no pause to edit the nights.",
        ),
    ),
    Button(
        "export",
        "ExportExcel",
        Text("配布用に出力", "Export"),
        Text(
            "掲示する勤務表、病棟の様式、一人ずつの勤務表やカレンダー、事務用の CSV を、"
            "このファイルと同じフォルダーに保存します。",
            "Saves the roster to post, the ward's own form, each nurse's slip or calendar, "
            "or a CSV for the office, beside this file.",
        ),
    ),
    Button(
        "next_month",
        "DateAndTimeInsert",
        Text("翌月へ", "Next month"),
        Text(
            "設定と月末の勤務を引き継いで、翌月のファイルを新しく作ります。",
            "Makes next month's file, with these settings and this month's last days.",
        ),
    ),
    Button(
        "stand_in",
        "AddressBook",
        Text("代わりを探す", "Find a stand-in"),
        Text(
            "急に休む人のセルを選んで押すと、代わりを頼める人が、頼みやすい順に出ます。",
            "Select the shift that someone cannot work. Lists who could take it, best first.",
        ),
    ),
    Button(
        "learn",
        "TableAnalyze",
        Text("過去の勤務表から設定", "Set up from past rosters"),
        Text(
            "これまでの勤務表（Excel、CSV）を読んで、スタッフ、記号、必要人数、病棟の決まりを設定します。",
            "Reads past rosters, and sets up the staff, symbols, head counts and the ward's habits.",
        ),
    ),
    Button(
        "adopt_rule",
        "AcceptTask",
        Text("提案をルールにする", "Adopt proposed rule"),
        Text(
            "Nidan が提案した決まりを選んで、この病棟のルールにします。",
            "Makes a rule that Nidan has proposed one of the ward's own.",
        ),
    ),
    Button(
        "upgrade",
        "Refresh",
        Text("ブックを更新", "Upgrade workbook"),
        Text(
            "内容はそのままで、シートとボタンを最新にしたファイルを新しく作ります。",
            "Makes a copy of this file with the latest sheets and buttons.",
        ),
    ),
)
NAMED = {button.name: button for button in BUTTONS}


def _buttons(*names: str) -> tuple[Button, ...]:
    return tuple(NAMED[name] for name in names)


_EDITS = Menu(
    "ReviewTrackChanges",
    Text("その他", "More"),
    _buttons("pin", "accept", "withdraw", "alternatives", "adopt", "all_at_once"),
)
_SETTING_UP = Menu("PropertySheet", Text("設定", "Set up"), _buttons("learn", "adopt_rule", "upgrade"))
GROUPS: dict[Text, tuple[Button | Menu, ...]] = {
    Text("① 希望", "1 Requests"): _buttons("import_requests", "check"),
    Text("② 夜勤", "2 Nights"): _buttons("night"),
    Text("③ 日勤・休み", "3 Days"): _buttons("day"),
    Text("④ 手直し", "4 Edit"): (*_buttons("score", "repair", "undo"), _EDITS),
    Text("⑤ 仕上げ", "5 Finish"): _buttons("export", "next_month"),
    Text("急な休み", "Sick call"): _buttons("stand_in"),
    Text("病棟", "Ward"): (_SETTING_UP,),
}

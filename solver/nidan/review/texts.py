"""What `review` says, in Japanese and English, by the module that says it."""

from nidan.text import Text

# fairness.py
NAME = Text("氏名", "Name")
PENALTY = Text("減点", "Penalty")
WISHES_REFUSED = Text(
    "「できれば」の希望{asked}件のうち、かなえられなかったのは{refused}件です。",
    "Wishes that may be refused: {asked}. Refused: {refused}.",
)
EVERY_WISH_GRANTED = Text(
    "「できれば」の希望は、{asked}件すべてかなえました。", "Every wish is granted: {asked} in all."
)
DAYS_MAY_REFUSE_MORE = Text("日勤・休みを作成すると増えることがあります。", " The day stage may refuse more.")
WISH_BECAME = Text("{day}の「{wish}」は「{shift}」", '{day}, "{wish}" became "{shift}"')
REFUSED_OF_NURSE = Text("{who}（{asked}件中{n}件）: {parts}。", "{who} ({n} of {asked}): {parts}.")
WISHES_TITLE = Text("「できれば」の希望", "Wishes")
NIGHTS = Text("夜勤", "Nights")
RANGE = Text("夜勤の設定", "Range")
FROM_TO = Text("{low}〜{high}", "{low} to {high}")
WEEKEND_NIGHTS = Text("金土日の\n夜勤", "Fri-Sun nights")
DAYS_OFF = Text("週休", "Days off")
WEEKENDS_OFF = Text("土日の連休", "Weekends off")
MINOR_POINTS = Text("小さな配慮\nの残り", "Minor points")
STAFF_TITLE = Text("スタッフごとの負担", "Nurse by nurse")
OVERLOADED = Text(
    "{who}に負担が寄っています（減点{n}。おもに{rule}）。",
    "{who} carries more than most: {n}, mostly under {rule}.",
)
WHERE_MINOR_POINTS_ARE = Text(
    "連休のとり方などの小さな配慮は、勤務表の氏名のメモにまとめてあります。",
    "Minor preferences, such as how days off fall, are summed up in a note on each name.",
)
THIS_ROSTER = Text("いまの勤務表", "This roster")
ALTERNATIVE = Text("案{number}", "Alternative {number}")
DIFFERS = Text(
    "{name}は{people}の{cells}が違い、減点は{gap}。", "{name} differs in {cells} of {people}, with {gap}."
)
BETTER_FOR = Text("楽になるのは{who}。", " Better for {who}.")
WORSE_FOR = Text("負担が増えるのは{who}。", " Worse for {who}.")
CELLS_DIFFER = Text("違うセル", "Cells that differ")
STAFF_SHORT = Text("人数の不足（延べ）", "Staff short")
WRONG_NIGHTS = Text("夜勤回数が設定外の人", "Outside their night range")
WRONG_DAYS_OFF = Text("週休が過不足の人", "Wrong number of days off")
MOST_WEEKEND_NIGHTS = Text("金土日の\n夜勤の最多", "Most Fri-Sun nights")
ALTERNATIVES_TITLE = Text("別案の比較", "The alternatives compared")
SAME_PENALTY = Text("同じです", "the same penalty")
MORE_PENALTY = Text("{n}多くなります", "{n} more")
LESS_PENALTY = Text("{n}少なくなります", "{n} less")

# feedback.py
DECISIONS_TITLE = Text("決めていただきたいこと", "For you to decide")
UNAVOIDABLE_TITLE = Text("どう組んでも避けられないこと", "What no roster could avoid")
BY_NIGHTS_TITLE = Text("この夜勤のままでは直らないこと", "What only other nights could mend")
TRADED_TITLE = Text("ほかのルールとの兼ね合いで残ったこと", "What was traded for other rules")
WISH_REFUSED_TO = Text("{who}の「できれば」の希望をかなえられませんでした。", "A wish was refused to {who}.")
MORE_LINES = Text("ほかに{n}件あります。", "There are {n} more.")
SEE_NOTES = Text("勤務表のメモをご覧ください。", " See the notes in the roster.")
NO_ROSTER_YET = Text(
    "勤務表がまだありません。「夜勤を作成」を押してください。",
    'There is no roster yet. Press "Make nights".',
    buttons=("night",),
)
ASK_HER = Text("本人に確かめてください。", " Check with her.")
QUALITY_TITLE = Text("仕上がり", "How good it is")
STILL_BLANK = Text("空欄が{n}あります（{where}）", "{n} still blank ({where})")
COST = Text("（減点{n}）", " ({n})")
EXCEPTIONS_TITLE = Text("認めた例外", "Accepted exceptions")

# labour.py
LEFT_OUT_CARE = Text("補助者は除く", "no: care")
LEFT_OUT_NIGHT_ONLY = Text("専従は除く", "no: nights")
LEFT_OUT_FEW_HOURS = Text("{least}時間未満", "no: < {least} h")
INTERVAL_CRITERION = Text("勤務の間隔は11時間以上", "11 hours between shifts")
DUTY_CRITERION = Text("1回の拘束は13時間以内", "At most 13 hours on duty")
NIGHT_RUN_CRITERION = Text("夜勤の連続は2回まで", "At most two nights in a row")
WORK_RUN_CRITERION = Text("連続勤務は5日まで", "At most five working days in a row")
REST_CRITERION = Text(
    "夜勤のあとの休息は24時間（2連続のあとは48時間）以上", "24 hours' rest after a night, 48 after two"
)
WEEKEND_CRITERION = Text(
    "前後に夜勤のない土日の連休が月1回以上", "One weekend off with no night on either side"
)
EARLY_START_CRITERION = Text("早出の始業は7時以降", "No early shift before 7:00")
NIGHTS_CRITERION = Text("3交代の夜勤は月8回まで", "At most eight nights on three shifts")
LABOUR_TITLE = Text("夜勤時間と働き方の確認", "Night hours and working conditions")
NO_NIGHTS_YET = Text("夜勤を作成すると表示します。", "Shown once the nights are placed.")
NIGHT_HOURS = Text("夜勤時間", "Night hours")
IN_AVERAGE = Text("平均の計算", "In the average")
YES = Text("対象", "yes")
PART_OF_ONE = Text("兼務 {part}人", "as {part}")
CRITERION_MISSED = Text(
    "日本看護協会の基準「{title}」に合わない所が {count} 件（{people} 人）あります: {shown}{more}",
    'Japanese Nursing Association, "{title}": missed {count} times by {people} nurses: {shown}{more}',
)
AND_OTHERS = Text(" ほか", " and others")
CRITERIA_NOT_CHECKED = Text("時刻がないため、確認できていないもの: ", "Not checked, for lack of hours: ")
CRITERIA_MET = Text(
    "日本看護協会の基準で、満たしているもの: ", "Japanese Nursing Association criteria that are met: "
)
LONG_NIGHTS = Text(
    "日本看護協会の基準「{title}」は、夜勤そのものが長いため、勤務表では満たせません（{count} 件）。",
    'Japanese Nursing Association, "{title}": no roster can meet it, as every night is longer ({count}).',
)

# labour_law.py
NO_REST_DAY = Text(
    "労働基準法の休日（0時から24時まで勤務のない週休）が、週に1日も、4週に4日もありません: {who}からの週。準夜などが0時を過ぎた日と、有休は数えません。",
    "Labour Standards Act: neither one whole rest day a week nor four in four weeks, in the week from: {who}. Leave does not count, nor a day that a late shift reaches into.",
)
REST_BY_FOUR_WEEKS = Text(
    "0時から24時まで勤務のない週休が、1日もない週があります: {who}からの週。4週に4日はあるので、就業規則が4週4休なら労働基準法に合います。",
    "No whole rest day in the week from: {who}. There are four in four weeks, which is lawful if the work rules say so.",
)
HOURS_OF = Text("{who} {hours}時間", "{who} {hours} h")
TOO_MANY_HOURS = Text(
    "労働時間が、労働基準法の枠（週平均{weekly}時間、この期間は{most}時間）を超えています: {who}。超えた分は時間外労働になります。",
    "Labour Standards Act: over {most} hours in the period, which is {weekly} a week: {who}. The excess is overtime.",
)
REST_DAY_CRITERION = Text("丸1日の休日が週に1日以上", "One whole rest day a week")
HOURS_CRITERION = Text("期間の労働時間は{most}時間まで", "At most {most} hours in the period")
LAW_MET = Text("労働基準法で、満たしているもの: ", "Met under the Labour Standards Act: ")

# leave.py
LEAVE_TITLE = Text("休暇の取り方", "Leave")
LEAVE_SO_FAR = Text(
    "日勤・休みを作る前の数です。希望に入っている休暇までを数えました。",
    "The days are not made yet, so this counts only the leave that is in the requests.",
)
FIVE_DAYS_BEHIND = Text(
    "法律で決まった年5日の年休が遅れています（半日は0.5日と数え、時間単位は数えません）。",
    "Behind on the five days of annual leave that the law requires (a half day counts, hours do not).",
)
FIVE_DAYS_LAST_CHANCE = Text(
    "法律で決まった年5日の年休に足りません。この勤務表のうちに入れてください。",
    "Short of the five days of annual leave that the law requires. They must go into this roster.",
)
FIVE_DAYS_UNKNOWN = Text(
    "付与日からの記録がそろっていないため、年5日の年休に足りるか分かりません。「スタッフ」シートの「年休の取得済み」に、付与日から先月までの日数を入れてください。",
    "The record since her grant has gaps, so the five days by law cannot be checked. Enter in Staff the days taken up to last month.",
)
ALLOWANCE_BEHIND = Text("{what}（{days}）の取り方が遅れています。", "Behind on {what} ({days}).")
LEAVE_LAPSES = Text(
    "使わないと、時効（2年）で消える年休があります。",
    "Annual leave will lapse, after two years, unless it is taken.",
)
DEADLINE_AND_PEOPLE = Text("期限は{date}です: {people}。", " By {date}: {people}.")
DATE_IN_YEAR = Text("{year}年{date}", "{date} {year}")
NURSE_WITH = Text("{who}（{detail}）", "{who} ({detail})")
TO_GO = Text("あと{days}", "{days} to go")
ON_RECORD = Text("記録では{days}", "{days} on record")
AND = Text("と", " and ")
MEMORY_TITLE = Text("過去の記録が足りない決まり", "Rules that reach beyond the record")
NOT_REMEMBERED = Text(
    "{rule}は、過去の記録が最大{days}分ないため（{who}）、記録のある日だけで数えました。",
    "{rule} counts only the days on record. Up to {days} are missing, for {who}.",
)
EVERYONE = Text("全員", "everyone")
HOW_TO_REMEMBER = Text(
    "「過去の勤務表から設定」でその期間の勤務表を読むと、記録に入ります。",
    'To fill the record, read those rosters with "Set up from past rosters".',
    buttons=("learn",),
)

# summary.py
MADE = {
    "night": Text("夜勤を作成しました", "The nights are placed"),
    "day": Text("日勤・休みを作成しました", "The days and days off are placed"),
}
NEXT = {
    "night": Text(
        "必要なら手直しをして、「日勤・休みを作成」に進んでください。",
        ' Edit the nights if you wish, then press "Make days".',
        buttons=("day",),
    ),
    "day": Text(
        "必要なら手直しをして、「確定」に進んでください。",
        ' Edit the roster if you wish, then press "Post".',
        buttons=("post",),
    ),
}
NEXT_ONCE_POSTED = Text(
    "掲示する勤務表は「配布用に出力」で出せます。",
    ' To print the roster, press "Export".',
    buttons=("export",),
)
CONFLICTS_FOUND = Text(
    "必須のルールを守れない所が{n}あります。「講評」とセルのメモに直し方があります。",
    "Found {n} with the required rules. The Feedback sheet and the notes say what to do.",
)
NO_CONFLICT = Text(
    "必須のルールとぶつかる所は見つかりませんでした。", "No conflict with the required rules was found."
)
SEE_WARNINGS = Text(
    "人数などの見通しは「講評」にあります。", " The Feedback sheet says what will fall short."
)
READY_FOR_NIGHTS = Text("「夜勤を作成」に進めます。", ' You can press "Make nights".', buttons=("night",))
READY_FOR_DAYS = Text("「日勤・休みを作成」に進めます。", ' You can press "Make days".', buttons=("day",))
REVIEWED = Text("いまの勤務表を評価しました", "The roster has been reviewed")
REPAIRED = Text("手直しに合わせて、ほかの{n}を変えました", "{n} changed to fit your edits")
NOTHING_CHANGED = Text("ほかのセルは変えていません", "No other cell was changed")
PENALTY_CHANGED = Text(
    "（{stage}の減点は{then}から{now}へ）。", " ({stage} penalty: {then} before, {now} now)."
)
PENALTY_NOW = Text("（{stage}の減点は{now}）。", " ({stage} penalty: {now}).")
WHOLE_MONTH_MADE = Text(
    "夜勤・日勤・休みを作成しました（夜勤の減点は{night}、日勤・休みの減点は{day}）。",
    "The nights, days and days off are placed (night penalty: {night}; day penalty: {day}).",
)
FILL_THE_BLANKS = Text(
    "空欄が{n}あります。「日勤・休みを作成」を押してください。",
    ' {n} still blank: press "Make days".',
    buttons=("day",),
)
MEND_BY_HAND = Text("手で直すか", "Mend them by hand")
PRESS_REPAIR = Text("「手直しを補正」を押すか", 'Press "Repair"', buttons=("repair",))
REQUIRED_RULE_BROKEN = Text(
    "必須のルールを守れていない所が{n}あります。{cure}、「例外として認める」を押してください。",
    " A required rule is broken in {n}. {cure}, or accept an exception.",
    buttons=("accept",),
)
SEE_DECISIONS = Text(
    "確かめてほしいことが「講評」に{n}あります。", " The Feedback sheet has {n} for you to decide."
)
BEST_FOR_THESE_NIGHTS = Text(
    "この夜勤と希望のままでは、これより減点の少ない組み方がないことを確かめました。",
    "It is proved that, with these nights and requests, no roster has a lower penalty.",
)
PROVED_BEST = Text(
    "いまの希望と設定では、これより減点の少ない組み方がないことを確かめました。",
    "It is proved that, with these requests and settings, no roster has a lower penalty.",
)
SEARCH_STOPPED = Text(
    "途中で止めたため、そこまでで最も良い案です。", "The search was stopped, so this is the best so far. "
)
BEST_FOR_BOTH_STAGES = Text(
    "夜勤と日勤・休みを合わせて見たとき、これより良い組み方がないことを確かめました。",
    "It is proved best for the nights and the days taken together.",
)
BEST_FOUND = Text(
    "見つかった中で最も良い案ですが、これが最善かどうかは確かめられていません。",
    "This is the best roster found. It is not proved that none is better.",
)
GAP_TO_BOUND = Text(
    "これが最善とは限りませんが、どう組んでも減点は{bound}を下回りません。減らせても{gap}%までです。",
    "It is not proved best. No roster has a penalty below {bound}, which is {gap}% less.",
)

# statuses.py
STATUSES_TITLE = Text("状態と年休の入力について", "About the statuses and leave as typed")
STATUS_IN_CONFLICT = Text(
    "上に出ている{who}の「{status}」は、この欄に入っています。",
    'The status "{status}" of {who}, named above, is typed here.',
)
STATUS_ALREADY_OVER = Text(
    "{who}の「{status}」は{date}で終わっているので、この勤務表には効いていません。年や日付の誤りなら直し、終わったのなら消してください。",
    'The status "{status}" of {who} ended on {date}, so it has no effect here. Correct the date, or delete the status.',
)
ALREADY_LEARNT = Text(
    "{who}は「いつから」以降にもう決まった回数の夜勤をしているので、「{status}」は効いていません。続けるなら「いつから」を直してください。",
    '{who} has had her first nights since "{status}" began, so it has no effect. For it to go on, change its first day.',
)
LEFT_BEFORE_A_GRANT = Text(
    "{who}は{date}に初めて年休が付くことになっていますが、残りが{days}日あります。前にも付いているなら、付与日と付与日数をいちばん最近の分に直してください。このままでは、それまでの年5日を確かめられません。",
    "{who} has {days} days of leave before her first grant on {date}. If she had one earlier, give its date and days, or the five days of this year go unchecked.",
)
HOURS_MAKE_A_DAY = Text(
    "{who}の年休の残りの「{hours}時間」は、1日分（{a_day}時間）以上あります。時間の分は1日の年休には使わないので、日数に直してください。",
    "The {hours} hours of leave left to {who} make a day ({a_day} hours) or more. Odd hours are never used for a whole day, so type them as days.",
)
